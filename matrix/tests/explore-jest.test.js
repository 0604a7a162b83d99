import { declareExploreTests } from './exploring.js';

declareExploreTests(globalThis, { install: () => jest.useFakeTimers(), uninstall: () => jest.useRealTimers() });

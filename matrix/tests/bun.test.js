import { afterEach, beforeEach, describe, it, jest } from 'bun:test';
import { declareSuite } from './suite.js';

declareSuite(
  { describe, it, beforeEach, afterEach },
  { install: () => jest.useFakeTimers(), uninstall: () => jest.useRealTimers() },
);

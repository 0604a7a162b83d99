import { configure } from 'jooks';
import { afterEach, beforeEach, describe, it, vi } from 'vitest';
import { declareConcurrentTests } from './concurrent.js';
import { declareSuite } from './suite.js';

if (!globalThis.afterEach) configure({ beforeEach, afterEach });

declareSuite(
  { describe, it, beforeEach, afterEach },
  { install: () => vi.useFakeTimers(), uninstall: () => vi.useRealTimers() },
);

declareConcurrentTests(describe.concurrent, describe, it);

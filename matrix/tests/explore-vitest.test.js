import { afterEach, beforeEach, describe, it, vi } from 'vitest';
import { declareExploreTests } from './exploring.js';
import { declareVerdictTests } from './verdicts.js';

declareExploreTests(
  { describe, it, beforeEach, afterEach },
  { install: () => vi.useFakeTimers(), uninstall: () => vi.useRealTimers() },
);

declareVerdictTests(it);

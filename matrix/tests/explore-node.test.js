import { afterEach, beforeEach, describe, it, mock } from 'node:test';
import { declareExploreTests } from './exploring.js';
import { declareVerdictTests } from './verdicts.js';

declareExploreTests(
  { describe, it, beforeEach, afterEach },
  { install: () => mock.timers.enable(), uninstall: () => mock.timers.reset() },
);

declareVerdictTests(it);

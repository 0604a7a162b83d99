import { declareVerdictTests } from './verdicts.js';

declareVerdictTests(globalThis.Deno.test);

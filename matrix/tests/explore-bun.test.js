import { it } from 'bun:test';
import { declareVerdictTests } from './verdicts.js';

declareVerdictTests(it);

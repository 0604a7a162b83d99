import { declareUnmountTests } from './unisolated.js';

declareUnmountTests(it);

import { declareLibraries } from './libraries.js';

declareLibraries(it, { isJooksFirst: false });

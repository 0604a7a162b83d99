import 'jooks';
import { declareLibraries } from './libraries.js';

declareLibraries(it, { isJooksFirst: true });

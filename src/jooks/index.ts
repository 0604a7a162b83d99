export { init } from './init';
export { Jooks } from './jooks';
export { act } from './act';

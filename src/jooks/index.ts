export { init } from './init';
export { Jooks } from './jooks';

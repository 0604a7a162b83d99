import { registerWithRunner } from './shared';

registerWithRunner();

export * from './async-pure';

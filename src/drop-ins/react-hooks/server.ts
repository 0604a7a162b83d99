import { registerWithRunner } from './shared';

registerWithRunner();

export * from './server-pure';

import { registerWithRunner } from './shared';

registerWithRunner();

export * from './pure';

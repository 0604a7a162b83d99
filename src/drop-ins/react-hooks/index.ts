import { registerCleanup } from './shared';

registerCleanup();

export * from './pure';

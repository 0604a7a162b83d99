import { registerCleanup } from './shared';

registerCleanup();

export * from './server-pure';

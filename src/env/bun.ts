import { optionalModule } from './node';

type Register = (callback: () => unknown) => unknown;

interface BunTest {
  beforeEach: Register;
  afterEach: Register;
  onTestFinished?: Register;
  jest: { advanceTimersByTime(ms: number): unknown; advanceTimersByTimeAsync?(ms: number): unknown };
}

/** Bun's runner, whose functions look like globals but are not on the global object. */
export const bunTest: BunTest | undefined = 'Bun' in globalThis ? optionalModule<BunTest>('bun:test') : undefined;

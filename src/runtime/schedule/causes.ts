// Tells a loop from a stream. Both are updates that come from promises, one after another. But in a loop each was
// started by the render before it, so the chain of causes grows; in a stream it stays short.
import type { AsyncLocalStorage } from 'node:async_hooks';
import { optionalModule } from '../../env/node';

/** Carries the length of the chain through promises. It slows all of them, so it is on only near a limit. */
let storage: AsyncLocalStorage<number> | undefined;
let flushes = 0;

/** Whether a tree is rendering or firing effects, so that an update is its direct doing. */
export const isFlushingAnyTree = (): boolean => flushes > 0;

export class Causes {
  /** How many flushes, each set off by the one before, have led to the latest. */
  chain = 0;
  private isTracing = false;
  /** The shortest chain among the updates since the last flush. */
  private shortest: number | undefined = undefined;
  private hasFiredEffect = false;

  trace(isOn: boolean): void {
    if (isOn === this.isTracing) return;
    this.isTracing = isOn;
    this.chain = 0;
    this.shortest = undefined;
    if (!isOn) return storage?.disable();
    const hooks = optionalModule<typeof import('node:async_hooks')>('async_hooks');
    if (hooks?.AsyncLocalStorage) storage ??= new hooks.AsyncLocalStorage();
  }

  noteEffect(): void {
    this.hasFiredEffect = true;
  }

  /** For one that is made outside any flush. A browser cannot say what started it, so there any effect may have. */
  noteUpdate(): void {
    if (!this.isTracing) return;
    const chain = storage ? (storage.getStore() ?? 0) : this.hasFiredEffect ? this.chain : 0;
    this.shortest = Math.min(this.shortest ?? chain, chain);
    this.hasFiredEffect = false;
  }

  during(flush: () => void): void {
    if (this.shortest !== undefined) this.chain = this.shortest + 1;
    this.shortest = undefined;
    flushes++;
    try {
      if (this.isTracing && storage) storage.run(this.chain, flush);
      else flush();
    } finally {
      flushes--;
    }
  }
}

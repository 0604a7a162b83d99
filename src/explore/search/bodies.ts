// The two functions of a slot whose dependencies have not changed: the one that it has kept, and the one that the latest
// render gave it. This puts one of them to use, for the slots that are being tried.
import type { Run } from '../play/run';
import type { Variant } from '../play/subject';
import type { Turns } from '../sandbox/sandbox';
import type { Method } from '../sandbox/swaps';

export type Body = 'kept' | 'newest';

type Pair = Record<Body, Method>;

/** By the function that a `useCallback` returns. */
const callbacks = new WeakMap<object, Pair>();

export class Bodies {
  private readonly pairs = new Map<number, Pair>();
  private readonly skipped = new Set<number>();
  private forced = new Set<number>();

  constructor(
    private readonly tried: readonly number[],
    readonly body: Body,
  ) {}

  get variant(): Variant {
    return {
      adaptCallback: (given, kept, index) => this.adaptCallback(given, kept, index),
      adaptDependent: ({ index }, given, isDue) => this.adaptDependent(given, index, isDue),
    };
  }

  /** For each slot whose two functions differ, the one that is being tried. */
  get stale(): Array<[slot: number, body: Method]> {
    return [...this.pairs].flatMap(([slot, pair]) => (pair.kept === pair.newest ? [] : [[slot, pair[this.body]]]));
  }

  beginRun(): void {
    this.pairs.clear();
    this.skipped.clear();
    this.forced.clear();
  }

  /** Has the next render run each effect and memo, due or not. */
  force(slots: Iterable<number> = this.tried): void {
    this.forced = new Set(slots);
  }

  /** Renders once more, and runs the effects and memos that the last render skipped. */
  *runAgain(run: Run): Turns<void> {
    this.force(this.skipped);
    if (this.forced.size && !run.hasFailed) yield* run.perform(() => run.subject.render(run.subject.input));
  }

  private adaptDependent(given: Method, slot: number, isDue: boolean): Method | undefined {
    if (!this.tried.includes(slot)) return undefined;
    const isForced = this.forced.delete(slot) && !isDue;
    const pair = { kept: isDue ? given : this.pairs.get(slot)!.kept, newest: given };
    this.pairs.set(slot, pair);
    if (isForced || pair.kept === given) this.skipped.delete(slot);
    else this.skipped.add(slot);
    return isForced ? pair[this.body] : undefined;
  }

  /** A callback keeps its identity, so that nothing which depends on it runs again. */
  private adaptCallback(given: Method, kept: Method | undefined, slot: number): Method {
    // One with fields, such as a debounced function, has state of its own that a newer body would lose.
    if (!this.tried.includes(slot) || typeof given !== 'function' || Object.keys(given).length) return kept ?? given;
    const pair = (kept && callbacks.get(kept)) ?? { kept: given, newest: given };
    pair.newest = given;
    this.pairs.set(slot, pair);
    if (kept) return kept;
    const { body } = this;
    function forward(this: unknown, ...args: unknown[]): unknown {
      return pair[body].apply(this, args);
    }
    callbacks.set(Object.defineProperty(forward, 'name', { value: given.name }), pair);
    return forward;
  }
}

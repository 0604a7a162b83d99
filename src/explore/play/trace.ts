import { captureSite } from '../../core';
import type { Site } from '../../env/stack';
import type { EffectCall, Observer, Rendered, UpdateSource } from '../../runtime/model/observer';
import type { SlotCall } from '../../source/places';
import type { Call } from './calls';

export interface TracedStep {
  step: string;
  starts: string[];
  isAtRest: boolean;
}

interface Start {
  call: Call;
  site: Site;
  effect: { slot: SlotCall; hasCleanup: boolean } | undefined;
}

export interface Update {
  slot: SlotCall;
  isOfSubject: boolean;
  site: Site;
  /** The call whose answer led to it. */
  from: Start | undefined;
}

/** What it takes to tell a run as a story. Only a run that is going to be told has one, since stacks are slow. */
export class Trace implements Observer {
  readonly lines: TracedStep[] = [];
  /** The last of each slot, oldest first. */
  readonly updates = new Map<unknown, Update>();
  /** What each of the hook's slots holds at the end. */
  state: string[] = [];
  /** The hook's calls of React's hooks, by slot, and the value of each at the first commit. */
  readonly hookCalls: Array<SlotCall & { first: unknown }> = [];
  /** Whether the step `wait` is under way, whose parts get no lines of their own. */
  isWaiting = false;
  /** Where each key of the storage was last read. */
  readonly reads = new Map<string, Site>();
  private hasCommitted = false;
  private readonly starts = new Map<Call, Start>();
  private settling: Start | undefined;
  private effect: Start['effect'];
  private isClosed = false;

  step(step: string, isAtRest: boolean, settles?: Call): void {
    if (!this.isWaiting) this.lines.push({ step, starts: [], isAtRest });
    this.settling = settles && this.starts.get(settles);
  }

  start(call: Call): void {
    this.starts.set(call, { call, site: captureSite(), effect: this.effect });
    this.lines.at(-1)!.starts.push(call.label);
  }

  /** Where the call at that index was started. */
  siteOfCall(index: number): Site | undefined {
    return [...this.starts.values()][index]?.site;
  }

  callsUpTo(last: Call | undefined): Call[] {
    const calls = [...this.starts.keys()];
    return last ? calls.slice(0, calls.indexOf(last) + 1) : [];
  }

  onCommit({ node, slots = [] }: Rendered): void {
    slots.forEach(({ kind, value }, index) => {
      this.hookCalls[index] ??= { ...node.callOf({ kind, index }), first: this.hasCommitted ? undefined : value };
    });
    this.hasCommitted = true;
  }

  close(): void {
    this.isClosed = true;
  }

  onUpdate(source: UpdateSource): void {
    if (this.isClosed) return;
    const slot = source.node.callOf(source);
    this.updates.delete(slot.site);
    this.updates.set(slot.site, { slot, isOfSubject: source.node.isSubject, site: captureSite(), from: this.settling });
  }

  aroundEffect({ node, effect, step }: EffectCall, run: () => unknown): unknown {
    if (step === 'cleanup') return run();
    const running: Start['effect'] = (this.effect = { slot: node.callOf(effect), hasCleanup: false });
    try {
      const cleanup = run();
      running.hasCleanup = typeof cleanup === 'function';
      return cleanup;
    } finally {
      this.effect = undefined;
    }
  }
}

import { captureSite } from '../../core';
import type { Site } from '../../env/stack';
import type { EffectCall, Observer, Rendered, UpdateSource } from '../../runtime/model/observer';
import type { SlotCall } from '../../source/places';
import type { Call } from './calls';

export interface Line {
  step: string;
  starts: string[];
  isAtRest: boolean;
}

interface Start {
  call: Call;
  site: Site;
  effect: { slot: SlotCall; hasCleanup: boolean } | undefined;
}

/** What it takes to tell a run as a story. Only a run that is going to be told has one, since stacks are slow. */
export class Trace implements Observer {
  readonly lines: Line[] = [];
  lastUpdate: { slot: SlotCall; site: Site; from: Start | undefined } | undefined;
  /** A line that the law which asked for this run has marked. */
  marked: Site | undefined;
  /** The hook's calls of React's hooks, by slot, and the value of each at the first commit. */
  readonly hookCalls: Array<SlotCall & { first: unknown }> = [];
  /** Whether the step `wait` is under way, whose parts get no lines of their own. */
  isWaiting = false;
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

  siteOf(call: Call): Site | undefined {
    return this.starts.get(call)?.site;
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
    if (!this.isClosed)
      this.lastUpdate = { slot: source.node.callOf(source), site: captureSite(), from: this.settling };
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

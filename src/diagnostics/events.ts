import { plain, print, printChange } from '../env/print';
import type { Site } from '../env/stack';
import { is } from '../env/values';
import type { ContextRead, Deps } from '../runtime/model/node';
import type { DebugValue } from '../runtime/model/observer';
import type { Legend } from '../source/legend';

// Events hold plain references: nothing is compared by content or formatted until `tell`.
// They are classes because V8 would move long-lived literals to the old generation, which slows every render.

export interface TimelineEvent {
  tell(legend: Legend): string;
}

export class StateChange {
  constructor(
    readonly kind: string,
    readonly index: number,
    readonly site: Site | undefined,
    readonly before: unknown,
    readonly after: unknown,
    readonly next: StateChange | undefined,
  ) {}
}

export class RenderEvent {
  constructor(
    private readonly number: number,
    private readonly oldArgs: readonly unknown[] | undefined,
    private readonly args: readonly unknown[],
    private readonly firstChange: StateChange | undefined,
    private readonly oldReads: readonly ContextRead[],
    private readonly reads: readonly ContextRead[],
    private readonly debugValues: readonly DebugValue[],
  ) {}

  tell(legend: Legend): string {
    return [`render ${this.number} — ${this.causes(legend)}`, ...this.debugValues.map(printDebugValue)].join('\n');
  }

  private causes(legend: Legend): string {
    const { oldArgs, args } = this;
    if (!oldArgs) return args.length ? `first, with (${args.map(print).join(', ')})` : 'first';
    const causes: string[] = [];
    for (let change = this.firstChange; change; change = change.next) {
      causes.push(`${legend.name(change)}: ${printChange(change.before, change.after)}`);
    }
    causes.push(...listChanges('argument', oldArgs, args));
    for (const [context, value] of new Map(this.reads.map((read) => [read.context, read.value]))) {
      const old = this.oldReads.find((read) => read.context === context);
      const name = context.displayName ? `context ${plain(String(context.displayName))}` : 'context';
      if (old && !is(old.value, value)) causes.push(`${name}: ${printChange(old.value, value)}`);
    }
    return causes.join('; ') || 'nothing changed';
  }
}

export class EffectEvent {
  constructor(
    private readonly step: 'setup' | 'cleanup',
    readonly kind: string,
    readonly index: number,
    readonly site: Site | undefined,
    /** Null unless it runs because its dependencies changed. */
    private readonly oldDeps: Deps | null,
    private readonly deps: Deps,
  ) {}

  tell(legend: Legend): string {
    const { oldDeps, deps } = this;
    const cause = oldDeps && deps ? listChanges('dependency', oldDeps, deps).join('; ') : 'no dependency list';
    return `  ${this.step} ${legend.name(this)}${oldDeps === null || !cause ? '' : ` — ${cause}`}`;
  }
}

/** A phrase for each position at which two lists differ. */
export function listChanges(noun: string, before: readonly unknown[], after: readonly unknown[]): string[] {
  return Array.from({ length: Math.max(before.length, after.length) }, (_, index) => index)
    .filter((index) => !is(before[index], after[index]))
    .map((index) => `${noun} ${index}: ${printChange(before[index], after[index])}`);
}

function printDebugValue({ value, format }: DebugValue): string {
  try {
    return `  debug value ${print(format ? format(value) : value)}`;
  } catch (error) {
    return `  debug value's formatter threw ${print(error)}`;
  }
}

import { is, NONE } from '../env/values';
import type { Draft } from '../runtime/draft';
import type { Effect } from '../runtime/effect';
import type { ContextRead, Deps } from '../runtime/node';
import { plain, print, printChange, printSlot } from './print';

export interface DebugValue {
  value: unknown;
  format: ((value: unknown) => unknown) | undefined;
}

interface StateChange {
  kind: string;
  index: number;
  before: unknown;
  after: unknown;
}

// Events hold plain references. Nothing is compared by content or formatted until someone asks.
interface RenderEvent {
  type: 'render';
  number: number;
  oldArgs: readonly unknown[] | undefined;
  args: readonly unknown[];
  changes: StateChange[] | undefined;
  oldReads: readonly ContextRead[];
  reads: readonly ContextRead[];
  debugValues: DebugValue[] | undefined;
}

interface EffectEvent {
  type: 'setup' | 'cleanup';
  kind: string;
  index: number;
  /** Null before the first setup. */
  oldDeps: Deps | null;
  deps: Deps;
  /** False if the cleanup is for an unmount, or for being hidden. */
  rerun: boolean;
}

type Note = 'suspended' | 'threw' | 'unmount';
type TimelineEvent = RenderEvent | EffectEvent | { type: Note; error: unknown };

const MOST_EVENTS = 2000;
const RECENT_EVENTS = 6;
const STATEFUL = new Set([
  'useState',
  'useReducer',
  'useSyncExternalStore',
  'useTransition',
  'useDeferredValue',
  'useOptimistic',
  'useActionState',
]);

/** What the hook under test has done, and why. */
export class Timeline {
  private events: TimelineEvent[] = [];
  private dropped = 0;
  private renders = 0;

  constructor(private readonly verbose: boolean | undefined) {}

  /** Must be called before the draft is applied to its node. */
  render({ node, props, slots, reads, debugValues }: Draft): void {
    let changes: StateChange[] | undefined;
    const oldSlots = node.slots ?? NONE;
    for (let index = 0; index < oldSlots.length; index++) {
      const before = oldSlots[index]!.value;
      const { kind, value: after } = slots![index]!;
      if (is(before, after) || !STATEFUL.has(kind)) continue;
      if (changes) changes.push({ kind, index, before, after });
      else changes = [{ kind, index, before, after }];
    }
    this.add({
      type: 'render',
      number: ++this.renders,
      oldArgs: node.props?.args as unknown[] | undefined,
      args: props.args as unknown[],
      changes,
      oldReads: node.reads,
      reads: reads ?? NONE,
      debugValues,
    });
  }

  effect(type: EffectEvent['type'], { kind, index, deps, cell }: Effect, rerun: boolean): void {
    this.add({ type, kind, index, oldDeps: cell.ranWith, deps, rerun });
  }

  note(type: Note, error?: unknown): void {
    this.add({ type, error });
  }

  toString(): string {
    const lines = this.events.map(printEvent);
    return (this.dropped ? [`… ${this.dropped} earlier events`, ...lines] : lines).join('\n');
  }

  /** The closing paragraph of an error, or nothing. */
  recent(): string {
    const text = this.events.slice(-RECENT_EVENTS).map(printEvent).join('\n');
    return text && `\n\nLast events:\n${text.replace(/^/gm, '  ')}`;
  }

  private add(event: TimelineEvent): void {
    if (this.verbose) console.log('%s', printEvent(event));
    if (this.events.push(event) <= MOST_EVENTS) return;
    this.events = this.events.slice(MOST_EVENTS / 2);
    this.dropped += MOST_EVENTS / 2;
  }
}

function printEvent(event: TimelineEvent): string {
  switch (event.type) {
    case 'render':
      return [`render ${event.number}: ${renderCauses(event)}`, ...(event.debugValues ?? []).map(printDebugValue)].join(
        '\n',
      );
    case 'setup':
    case 'cleanup':
      return `  ${event.type} ${printSlot(event)}${effectCause(event)}`;
    case 'threw':
      return `threw ${print(event.error)}`;
    default:
      return event.type;
  }
}

function renderCauses({ oldArgs, args, changes = [], oldReads, reads }: RenderEvent): string {
  if (!oldArgs) return args.length ? `first, with (${args.map(print).join(', ')})` : 'first';
  const causes = changes.map((change) => `${printSlot(change)} ${printChange(change.before, change.after)}`);
  causes.push(...listChanges('argument', oldArgs, args));
  for (const [context, value] of new Map(reads.map((read) => [read.context, read.value]))) {
    const old = oldReads.find((read) => read.context === context);
    const name = context.displayName ? `context ${plain(String(context.displayName))}` : 'context';
    if (old && !is(old.value, value)) causes.push(`${name} ${printChange(old.value, value)}`);
  }
  return causes.join('; ') || 'nothing changed';
}

function effectCause({ type, oldDeps, deps, rerun }: EffectEvent): string {
  if (oldDeps === null || (type === 'cleanup' && !rerun)) return '';
  if (!oldDeps || !deps) return ': no dependency list';
  const changes = listChanges('dependency', oldDeps, deps).join('; ');
  return changes && `: ${changes}`;
}

/** A phrase for each position at which two lists differ. */
export function listChanges(noun: string, before: readonly unknown[], after: readonly unknown[]): string[] {
  return Array.from({ length: Math.max(before.length, after.length) }, (_, index) => index)
    .filter((index) => !is(before[index], after[index]))
    .map((index) => `${noun} ${index} ${printChange(before[index], after[index])}`);
}

function printDebugValue({ value, format }: DebugValue): string {
  try {
    return `  debug value ${print(format ? format(value) : value)}`;
  } catch (error) {
    return `  debug value's formatter threw ${print(error)}`;
  }
}

import { print } from '../env/print';
import { is, NONE } from '../env/values';
import type { EffectCall, Observer, Rendered } from '../runtime/model/observer';
import { EffectEvent, RenderEvent, StateChange } from './events';

const MOST_EVENTS = 2000;
const RECENT_EVENTS = 6;

/** The hooks whose value changes as a result of a render, not as its cause. */
function isDerived(kind: string): boolean {
  return kind === 'useMemo' || kind === 'useCallback' || kind === 'useEffectEvent';
}

/** What the hook under test has done, and why. */
export class Timeline implements Observer {
  private events: Array<{ toString(): string }> = [];
  private dropped = 0;
  private renders = 0;

  constructor(private readonly verbose: boolean | undefined) {}

  onCommit({ node, props, slots, reads, debugValues }: Rendered): void {
    let change: StateChange | undefined;
    const oldSlots = node.slots ?? NONE;
    for (let index = Math.min(oldSlots.length, slots!.length) - 1; index >= 0; index--) {
      const before = oldSlots[index]!;
      const after = slots![index]!;
      if (before === after || is(before.value, after.value) || isDerived(after.kind)) continue;
      change = new StateChange(after.kind, index, before.value, after.value, change);
    }
    const oldArgs = node.props?.args as unknown[] | undefined;
    this.add(
      new RenderEvent(
        ++this.renders,
        oldArgs,
        props.args as unknown[],
        change,
        node.reads,
        reads ?? NONE,
        debugValues ?? NONE,
      ),
    );
  }

  onEffect({ node, step, effect, isDue }: EffectCall): void {
    const { kind, index, deps, cell } = effect;
    if (node.isSubject) this.add(new EffectEvent(step, kind, index, isDue ? cell.ranWith : null, deps));
  }

  onSuspend(): void {
    this.add('suspended');
  }

  onUnmount(): void {
    this.add('unmount');
  }

  onError(error: unknown): void {
    this.add({ toString: () => `threw ${print(error)}` });
  }

  toString(): string {
    return (this.dropped ? [`… ${this.dropped} earlier events`, ...this.events] : this.events).join('\n');
  }

  /** The closing paragraph of an error, or nothing. */
  recent(): string {
    const text = this.events.slice(-RECENT_EVENTS).join('\n');
    return text && `\n\nLast events:\n${text.replace(/^/gm, '  ')}`;
  }

  private add(event: { toString(): string }): void {
    if (this.verbose) console.log(String(event));
    if (this.events.push(event) <= MOST_EVENTS) return;
    this.events = this.events.slice(MOST_EVENTS / 2);
    this.dropped += MOST_EVENTS / 2;
  }
}

import { print } from '../env/print';
import { is, NONE } from '../env/values';
import type { EffectCall, Observer, Rendered } from '../runtime/model/observer';
import { Legend } from '../source/legend';
import { EffectEvent, RenderEvent, StateChange, type TimelineEvent } from './events';

const MOST_EVENTS = 2000;
const RECENT_EVENTS = 6;

/** The hooks whose value changes as a result of a render, not as its cause. */
function isDerived(kind: string): boolean {
  return kind === 'useMemo' || kind === 'useCallback' || kind === 'useEffectEvent';
}

/** What the hook under test has done, and why. */
export class Timeline implements Observer {
  private events: TimelineEvent[] = [];
  /** For `verbose`, which says where a slot is the first time that it names it. */
  private legend: Legend | undefined = undefined;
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
      change = new StateChange(after.kind, index, node.sites?.[index], before.value, after.value, change);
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
    if (node.isSubject)
      this.add(new EffectEvent(step, kind, index, node.sites?.[index], isDue ? cell.ranWith : null, deps));
  }

  onSuspend(): void {
    this.add({ tell: () => 'suspended' });
  }

  onUnmount(): void {
    this.add({ tell: () => 'unmount' });
  }

  onError(error: unknown): void {
    this.add({ tell: () => `threw ${print(error)}` });
  }

  toString(): string {
    const legend = new Legend();
    const lines = this.events.map((event) => event.tell(legend));
    return legend.after((this.dropped ? [`… ${this.dropped} earlier events`, ...lines] : lines).join('\n'));
  }

  /** The closing paragraphs of an error, or nothing. `legend` has the slots that the error has named so far. */
  recent(legend = new Legend()): string {
    const text = this.events
      .slice(-RECENT_EVENTS)
      .map((event) => event.tell(legend))
      .join('\n');
    return legend.after(text && `\n\nLast events:\n${text.replace(/^/gm, '  ')}`);
  }

  private log(event: TimelineEvent): void {
    const legend = (this.legend ??= new Legend());
    const text = event.tell(legend);
    console.log([text, ...legend.takeLines().map((line) => `    ${line}`)].join('\n'));
  }

  private add(event: TimelineEvent): void {
    if (this.verbose) this.log(event);
    if (this.events.push(event) <= MOST_EVENTS) return;
    this.events = this.events.slice(MOST_EVENTS / 2);
    this.dropped += MOST_EVENTS / 2;
  }
}

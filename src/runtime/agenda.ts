import { DEFERRED, firstOf, IDLE, TRANSITIONS, URGENT, type Batches } from './batches';
import type { Pass } from './pass';

/** Which of a tree's batches have updates, which are waiting for data, and which to render next. */
export class Agenda {
  pending: Batches = 0;
  /** Batches whose last render suspended. Any update or commit earns them another try. */
  private blocked: Batches = 0;
  /** Blocked batches whose data has since come. */
  private woken: Batches = 0;
  /** Blocked batches that have been rendered in full, so that all their loading has begun. */
  private warmed: Batches = 0;
  /** For a batch, those that must render with it. */
  private ties: Map<Batches, Batches> | undefined;

  get isUrgentWorkBlocked(): boolean {
    return (this.pending & this.blocked & URGENT) !== 0;
  }

  next(): Batches {
    const { pending } = this;
    if (!pending) return 0;
    const open = pending & ~IDLE || pending;
    const ready = open & ~this.blocked || open & this.woken || open & ~this.warmed;
    return ready & URGENT || firstOf(ready);
  }

  /** Whether rendering these batches can only serve to start more loading. */
  isWarmUp(batches: Batches): boolean {
    return !(batches & this.pending & ~(this.blocked & ~this.woken));
  }

  withTies(chosen: Batches): Batches {
    let batches = chosen;
    if (this.ties) for (const [batch, tied] of this.ties) if (batch & chosen) batches |= tied;
    return batches;
  }

  add(batch: Batches): void {
    this.pending |= batch;
    this.blocked = this.woken = this.warmed = 0;
  }

  tie(batches: Batches): void {
    const ties = (this.ties ??= new Map());
    for (const [batch, tied] of ties) if (tied & batches) ties.set(batch, tied | batches);
    for (let rest = batches; rest; rest &= rest - 1) this.pullIn(firstOf(rest), batches);
  }

  block(pass: Pass): void {
    const batches = this.withTies(pass.chosen);
    this.blocked |= batches;
    this.woken &= ~batches;
    if (!pass.skippedSiblings) this.warmed |= batches;
    if (pass.deferral) {
      // The stale value could not be shown, so skip to the new one.
      this.pending |= pass.deferral;
      this.blocked &= ~pass.deferral;
      this.pullIn(pass.deferral, DEFERRED | (batches & (URGENT | TRANSITIONS)));
    }
  }

  wake(batches: Batches): void {
    this.woken |= this.blocked & batches;
    this.warmed &= ~batches;
  }

  commit(pass: Pass, remaining: Batches): void {
    const waitingBefore = this.pending & ~pass.chosen;
    this.pending = remaining | pass.deferral;
    this.woken = this.warmed = 0;
    this.blocked = pass.warmUp & ~waitingBefore;
    if (this.ties) for (const batch of this.ties.keys()) if (!(batch & remaining)) this.ties.delete(batch);
    if (pass.deferral) this.pullIn(pass.deferral, DEFERRED);
  }

  private pullIn(batch: Batches, others: Batches): void {
    const ties = (this.ties ??= new Map());
    ties.set(batch, (ties.get(batch) ?? 0) | others);
  }
}

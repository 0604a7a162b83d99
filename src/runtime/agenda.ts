import { DEFAULT, DEFERRED, firstOf, IDLE, SYNC, TRANSITIONS, URGENT, type Batches } from './batches';
import type { Pass } from './pass';
import type { Update } from './queue';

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
  private ties: Map<Batches, Batches> | undefined = undefined;

  private unfinished: { pass: Pass; isPaused: boolean } | undefined = undefined;
  private isStalled = false;
  private updatedSinceBegun: Batches = 0;
  private hiddenUpdates: Update[] | undefined = undefined;

  get isUrgentWorkBlocked(): boolean {
    return (this.pending & this.blocked & URGENT) !== 0;
  }

  next(): Batches {
    const { pending, unfinished } = this;
    if (!pending || this.isStalled) return 0;
    const open = pending & ~IDLE || pending;
    const ready = open & ~this.blocked || open & this.woken || open & ~this.warmed;
    const next = ready & URGENT || firstOf(ready);
    if (!unfinished || !next) return next;
    if (unfinished.isPaused) return this.isWarmUp(next) ? 0 : next & URGENT;
    // An unfinished render gives way only to something more pressing.
    const { chosen } = unfinished.pass;
    const goesOn = firstOf(next) >= firstOf(chosen) || (next === DEFAULT && chosen & (TRANSITIONS | DEFERRED));
    return goesOn && !(chosen & this.blocked) ? chosen : next;
  }

  /** Starts a render. Returns the unfinished one that it continues, if any. */
  begin(batches: Batches): Pass | undefined {
    const pass = this.unfinished?.pass;
    this.unfinished = undefined;
    if (pass?.chosen === batches) return pass;
    this.updatedSinceBegun = 0;
    return undefined;
  }

  /** Puts a render aside. Returns what lets it go on. */
  pause(pass: Pass): () => void {
    const unfinished = { pass, isPaused: true };
    this.unfinished = unfinished;
    return () => void (unfinished.isPaused = false);
  }

  /** Outside `act`, React never gets round to the warm-up of a render that suspended in a microtask. */
  stallSyncWarmUp(): void {
    if (this.next() & SYNC) this.isStalled = true;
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
    this.isStalled = false;
    this.blocked = this.woken = this.warmed = 0;
    if (!this.unfinished) return;
    this.updatedSinceBegun |= batch;
    // A render that is already known to be stuck stays so.
    const { pass } = this.unfinished;
    if (pass.wouldHideContent) this.blocked = this.withTies(pass.chosen) & ~this.updatedSinceBegun;
  }

  hide(update: Update): void {
    update.hidden = true;
    (this.hiddenUpdates ??= []).push(update);
  }

  tie(batches: Batches): void {
    const ties = (this.ties ??= new Map());
    for (const [batch, tied] of ties) if (tied & batches) ties.set(batch, tied | batches);
    for (let rest = batches; rest; rest &= rest - 1) this.pullIn(firstOf(rest), batches);
  }

  block(pass: Pass): void {
    const batches = this.withTies(pass.chosen) & ~this.updatedSinceBegun;
    this.blocked |= batches;
    this.woken &= ~batches;
    if (!pass.cutShort) this.warmed |= batches;
    // An urgent render stops at the first component that suspends, and the warm-up goes on from there.
    else if (pass.chosen & URGENT && pass.leftSiblings) this.unfinished = { pass, isPaused: false };
    if (pass.deferral) {
      // The stale value could not be shown, so skip to the new one.
      this.pending |= pass.deferral;
      this.blocked &= ~pass.deferral;
      this.pullIn(pass.deferral, DEFERRED | (batches & (URGENT | TRANSITIONS)));
    }
  }

  wake(batches: Batches): void {
    this.woken |= this.blocked & batches;
    this.isStalled = false;
    this.warmed &= ~batches;
    const pass = this.unfinished?.pass;
    if (pass?.wouldHideContent && (pass.chosen & batches) === batches) this.unfinished = undefined;
  }

  commit(pass: Pass, remaining: Batches): void {
    const waitingBefore = this.pending & ~pass.chosen;
    this.pending = remaining | pass.deferral;
    this.woken = this.warmed = 0;
    this.blocked = pass.warmUp & ~waitingBefore;
    if (this.ties) for (const batch of this.ties.keys()) if (!(batch & remaining & ~DEFERRED)) this.ties.delete(batch);
    if (pass.deferral === IDLE) this.pullIn(IDLE, DEFERRED);
    this.hiddenUpdates = this.hiddenUpdates?.filter((update) => (update.hidden = (update.batch & remaining) !== 0));
  }

  private pullIn(batch: Batches, others: Batches): void {
    const ties = (this.ties ??= new Map());
    ties.set(batch, (ties.get(batch) ?? 0) | others);
  }
}

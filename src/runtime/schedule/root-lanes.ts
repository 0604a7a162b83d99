// Chooses what a tree renders next. A lane is pending from its first update until it commits. If its render suspends
// it is set aside, and the lanes behind it get their turn, until its promise pings it or any update or commit gives
// it another try. A suspended lane is rendered once more, in full, so that all its loading starts: that is prewarming.
// Entangled lanes only ever commit together.
import {
  CATCHING_UP,
  DEFAULT,
  DEFERRED,
  firstGroupOf,
  firstOf,
  HIDDEN,
  SYNC,
  TRANSITIONS,
  URGENT,
  type Lanes,
} from '../model/lanes';
import type { Pass } from '../render/pass';

interface Update {
  readonly lane: Lanes;
  hidden?: boolean;
}

export class RootLanes {
  pending: Lanes = 0;
  /** Lanes whose last render suspended. Any update or commit earns them another try. */
  private suspended: Lanes = 0;
  /** Suspended lanes whose data has since come. */
  private pinged: Lanes = 0;
  /** Suspended lanes that have been rendered in full, so that all their loading has begun. */
  private prewarmed: Lanes = 0;
  /** For a lane, those that must render with it. */
  private entanglements: Map<Lanes, Lanes> | undefined = undefined;

  private unfinished: { pass: Pass; isPaused: boolean } | undefined = undefined;
  private isStalled = false;
  private updatedSinceBegun: Lanes = 0;
  private pingedSinceBegun: Lanes = 0;
  /** Lanes whose second try after an error suspended. They get no more second tries. */
  private unrecoverable: Lanes = 0;
  private hiddenUpdates: Update[] | undefined = undefined;

  get isUrgentWorkSuspended(): boolean {
    return (this.pending & this.suspended & URGENT) !== 0;
  }

  next(): Lanes {
    const { pending, unfinished } = this;
    if (!pending || this.isStalled) return 0;
    const open = pending & ~HIDDEN || pending;
    const ready = open & ~this.suspended || open & this.pinged || open & ~this.prewarmed;
    const next = firstGroupOf(ready);
    if (!unfinished || !next) return next;
    if (unfinished.isPaused) return this.isPrewarm(next) ? 0 : next & URGENT;
    // An unfinished render gives way only to something more pressing.
    const { chosen } = unfinished.pass;
    const goesOn = firstOf(next) >= firstOf(chosen) || (next === DEFAULT && chosen & (TRANSITIONS | DEFERRED));
    return goesOn && !(chosen & this.suspended) ? chosen : next;
  }

  /** Starts a render. Returns the unfinished one that it continues, if any. */
  begin(lanes: Lanes): Pass | undefined {
    const pass = this.unfinished?.pass;
    this.unfinished = undefined;
    if (pass?.chosen === lanes) return pass;
    this.updatedSinceBegun = this.pingedSinceBegun = 0;
    return undefined;
  }

  /** Puts a render aside. Returns what lets it go on. */
  pause(pass: Pass): () => void {
    const unfinished = { pass, isPaused: true };
    this.unfinished = unfinished;
    // If it is stuck anyway, other lanes need not wait for it to end.
    if (pass.blocksOtherLanes || (pass.wouldHideContent && this.updatedSinceBegun & ~HIDDEN)) this.suspend(pass, false);
    return () => void (unfinished.isPaused = false);
  }

  /** Outside `act`, React never gets round to the prewarming of a render that suspended in a microtask. */
  stallSyncPrewarm(): void {
    if (this.next() & SYNC) this.isStalled = true;
  }

  /** Whether rendering these lanes can only serve to start more loading. */
  isPrewarm(lanes: Lanes): boolean {
    return !(lanes & this.pending & ~(this.suspended & ~this.pinged));
  }

  withEntangled(chosen: Lanes): Lanes {
    let lanes = chosen;
    if (this.entanglements) for (const [lane, entangled] of this.entanglements) if (lane & chosen) lanes |= entangled;
    return lanes;
  }

  add(lane: Lanes): void {
    this.pending |= lane;
    this.isStalled = false;
    this.suspended = this.pinged = this.prewarmed = 0;
    if (!this.unfinished) return;
    this.updatedSinceBegun |= lane;
    // A render that is already known to be stuck stays so.
    const { pass } = this.unfinished;
    if (pass.wouldHideContent) this.suspend(pass, false);
  }

  hide(update: Update): void {
    (this.hiddenUpdates ??= []).push(update);
  }

  entangle(lanes: Lanes): Lanes {
    const entanglements = (this.entanglements ??= new Map());
    for (const [lane, entangled] of entanglements) if (entangled & lanes) entanglements.set(lane, entangled | lanes);
    for (let rest = lanes; rest; rest &= rest - 1) this.pullIn(firstOf(rest), lanes);
    return lanes;
  }

  mayRecover(lanes: Lanes): boolean {
    return !(this.unrecoverable & lanes) && (this.pending & ~HIDDEN) !== 0;
  }

  giveUpRecovering(lanes: Lanes): true {
    this.unrecoverable |= lanes;
    this.updatedSinceBegun |= lanes;
    return true;
  }

  /** An urgent render stops at the first component that suspends, and prewarming goes on from there. */
  yield(pass: Pass): void {
    this.suspend(pass, false);
    if (pass.next) this.unfinished = { pass, isPaused: false };
  }

  suspend(pass: Pass, isPrewarmed: boolean): void {
    const lanes = this.withEntangled(pass.chosen) & ~this.updatedSinceBegun & ~this.pingedSinceBegun;
    this.suspended |= lanes;
    this.pinged &= ~lanes;
    if (isPrewarmed) this.prewarmed |= lanes;
    if (pass.deferredLane) {
      // The stale value could not be shown, so skip to the new one.
      this.pending |= pass.deferredLane;
      this.suspended &= ~pass.deferredLane;
      this.pullIn(pass.deferredLane, CATCHING_UP | (lanes & (URGENT | TRANSITIONS)));
    }
  }

  ping(lanes: Lanes): void {
    this.pinged |= this.suspended & lanes;
    this.isStalled = false;
    this.prewarmed &= ~lanes;
    const pass = this.unfinished?.pass;
    if (!pass || (pass.chosen & lanes) !== lanes) return;
    if (pass.wouldHideContent) this.unfinished = undefined;
    else this.pingedSinceBegun |= lanes;
    if (pass.prewarmLane === pass.chosen) pass.prewarmLane = 0;
  }

  commit(pass: Pass, remaining: Lanes): void {
    const waitingBefore = this.pending & ~pass.chosen;
    this.pending = remaining | pass.deferredLane;
    this.pinged = this.prewarmed = 0;
    this.suspended = this.updatedSinceBegun ? 0 : pass.prewarmLane & ~waitingBefore;
    this.unrecoverable &= remaining;
    if (this.entanglements)
      for (const lane of this.entanglements.keys()) if (!(lane & remaining)) this.entanglements.delete(lane);
    if (pass.deferredLane) this.pullIn(pass.deferredLane, CATCHING_UP);
    this.hiddenUpdates = this.hiddenUpdates?.filter((update) => (update.hidden = (update.lane & remaining) !== 0));
  }

  private pullIn(lane: Lanes, others: Lanes): void {
    const entanglements = (this.entanglements ??= new Map());
    entanglements.set(lane, (entanglements.get(lane) ?? 0) | others);
  }
}

// Being told of every promise is dear, so the watch on real work takes a break in each burst, until a hook shows some.
// Node numbers every timer, request and job whether or not anyone watches, so a gap in the numbers shows that one started.
import { takeWorkNumber, type RealWork, type Task } from './real-work';

/** Thrown through a search when real work has started unwatched. It must begin again, and is then watched throughout. */
export class MissedWork {
  constructor(readonly tasks: Task[]) {}
}

export class WatchBreaks {
  /** Node takes a turn to stop watching. */
  private watch: 'on' | 'stopping' | 'off' = 'on';
  private isAllowed: boolean;
  private missed: MissedWork | undefined = undefined;
  private lastNumber = 0;

  constructor(private readonly realWork: RealWork) {
    this.isAllowed = realWork.isSeen;
  }

  begin(): void {
    if (!this.isAllowed || this.realWork.hasShownAny || this.realWork.hasTask) return;
    this.watch = 'stopping';
    this.realWork.watchStarts(false);
  }

  end(): void {
    this.look();
    this.watchAgain();
  }

  /** To be called after each turn. */
  takeMissedWork(): MissedWork | undefined {
    this.look();
    const { missed } = this;
    this.missed = undefined;
    return missed;
  }

  private look(): void {
    const { realWork } = this;
    if (this.watch === 'on') this.isAllowed &&= !realWork.hasTask;
    else if (this.watch === 'stopping') {
      this.watch = 'off';
      if (this.arePromisesNumbered()) this.stopBreaks();
    } else if (this.hasAnyStarted() || realWork.hasTask) {
      this.missed = new MissedWork(realWork.abandonTasks());
      this.stopBreaks();
    }
  }

  private stopBreaks(): void {
    this.isAllowed = false;
    this.watchAgain();
  }

  private watchAgain(): void {
    this.watch = 'on';
    this.realWork.watchStarts(true);
  }

  /** Since it was last asked. */
  private hasAnyStarted(): boolean {
    const expected = this.lastNumber + 1;
    this.lastNumber = takeWorkNumber();
    return this.lastNumber !== expected;
  }

  /** They are while anyone else has an async hook on, and then the numbers tell nothing. */
  private arePromisesNumbered(): boolean {
    this.hasAnyStarted();
    void Promise.resolve();
    return this.hasAnyStarted();
  }
}

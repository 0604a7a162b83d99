// How far one flush goes. React spreads its work over microtasks and tasks, and promises run in the gaps, so the
// order of the tasks and where a flush stops decide which updates share a render.
import { DEFAULT, firstOf, HIDDEN, SYNC, URGENT, type Lanes } from '../model/lanes';
import type { RootOptions } from '../model/root';
import { endEvent } from '../update/current-lane';
import { Renderer } from './renderer';
import { isActing, noteYield, type FlushMode } from './scheduler';

/** `choose` does the synchronous work and queues a render for the rest. Each commit queues its `passive` effects. */
type Task = 'choose' | 'passive' | RenderTask;

/** Outside `act` each is its own object, and can be cancelled. A lower rank runs sooner; effects have rank 1. */
interface RenderTask {
  readonly rank: number;
}

/** Inside `act` React cannot tell one from another, nor take one back. So a task may find its work done. */
const IN_ACT: RenderTask = { rank: 1 };

const rankOf = (task: Task): number => (typeof task === 'string' ? 1 : task.rank);

export class WorkLoop {
  readonly renderer: Renderer;
  /** What React would have in its scheduler, or in its `act` queue. */
  private tasks: Task[] = [];
  private willChoose = false;
  private isRunningTasks = false;
  /** The latest render task and its lane, until a commit or synchronous work overtakes it. */
  private queued: RenderTask | undefined = undefined;
  private queuedLane: Lanes = 0;

  constructor(
    options: RootOptions,
    private readonly owner: { onWork(isInAct: boolean): void },
  ) {
    this.renderer = new Renderer(options, this);
  }

  onWork(): void {
    if (this.renderer.isHolding) return;
    const isInAct = this.isRunningTasks || isActing();
    if (isInAct && !this.willChoose) this.tasks.push('choose');
    this.willChoose ||= isInAct;
    this.owner.onWork(isInAct);
  }

  onCommit(): void {
    this.queued = undefined;
    if (!this.renderer.isHolding) this.tasks.push('passive');
  }

  perform(mode: FlushMode): void {
    const { renderer } = this;
    renderer.pausesForTask = mode === 'all';
    this.isRunningTasks = mode === 'all' || mode === 'turn';
    if (mode !== 'hold') renderer.fireLayout();
    if (mode === 'hold') this.hold();
    else if (mode === 'sync') this.choose(true);
    else if (mode === 'microtask') this.performMicrotask();
    else if (mode === 'task') this.performTask();
    else this.runTasks(mode === 'turn');
    this.isRunningTasks = false;
    if (!renderer.nextLanes && renderer.pendingEffects === 'none' && mode !== 'sync') this.forgetTasks();
  }

  private forgetTasks(): void {
    while (this.tasks.length) this.tasks.pop();
    this.willChoose = false;
    this.queued = undefined;
  }

  private get hasSyncWork(): boolean {
    const { lanes, nextLanes } = this.renderer;
    return (nextLanes & SYNC) !== 0 && !lanes.isPrewarm(URGENT);
  }

  private performSyncWork(): void {
    while (this.hasSyncWork) {
      this.renderer.firePassive();
      this.renderer.renderNext();
    }
  }

  private firePassive(): void {
    if (this.renderer.firePassive()) this.performSyncWork();
  }

  private renderNext(): void {
    const { commits } = this.renderer;
    this.renderer.renderNext();
    if (this.renderer.commits !== commits) this.performSyncWork();
  }

  /** With no effects firing there is no order to keep. */
  private hold(): void {
    const { renderer } = this;
    renderer.isHolding = true;
    try {
      renderer.firePassive();
      while (renderer.nextLanes) {
        renderer.renderNext();
        renderer.firePassive();
      }
    } finally {
      renderer.isHolding = false;
    }
  }

  private performMicrotask(): void {
    const { renderer, hasSyncWork } = this;
    const { commits } = renderer;
    this.choose(false);
    if (hasSyncWork && renderer.commits === commits) renderer.lanes.stallSyncPrewarm();
  }

  /** React's scheduler gives way after a commit, and before a task goes on. */
  private performTask(): void {
    const { renderer } = this;
    const { commits } = renderer;
    this.tasks = this.tasks.filter((task) => task !== 'choose');
    if (!this.tasks.length) this.tasks.push(IN_ACT);
    while (this.tasks.length && renderer.commits === commits) {
      const task = this.tasks.sort((a, b) => rankOf(a) - rankOf(b)).shift()!;
      if (task === 'passive') this.firePassive();
      else if (task !== 'choose' && this.runRenderTask(false)) return void this.tasks.unshift(task);
    }
  }

  /** React's `act`. With `isTurn` it is an async one, which lets promises run before it goes on from reading one. */
  private runTasks(isTurn: boolean): void {
    const { renderer } = this;
    for (;;) {
      const task =
        this.tasks.shift() ?? (renderer.pendingEffects === 'passive' ? 'passive' : renderer.nextLanes && IN_ACT);
      if (!task) return;
      if (task === 'passive') this.firePassive();
      else if (task === 'choose') {
        noteYield();
        this.choose(true);
      } else {
        const { promiseReads } = renderer;
        if (!this.runRenderTask(true)) continue;
        this.tasks.unshift(task);
        if (isTurn && renderer.promiseReads !== promiseReads) return;
      }
    }
  }

  private choose(isInAct: boolean): void {
    this.willChoose = false;
    this.queueRender(isInAct);
    this.performSyncWork();
    endEvent();
  }

  private queueRender(isInAct: boolean): void {
    const { queued } = this;
    const lane = this.hasSyncWork ? 0 : firstOf(this.renderer.nextLanes);
    if (queued && lane === this.queuedLane && (queued === IN_ACT || !isInAct)) return;
    if (queued && queued !== IN_ACT) this.tasks = this.tasks.filter((task) => task !== queued);
    this.queuedLane = lane;
    this.queued = !lane ? undefined : isInAct ? IN_ACT : { rank: lane < DEFAULT ? 0 : lane === HIDDEN ? 2 : 1 };
    if (this.queued) this.tasks.push(this.queued);
  }

  /** Returns whether the task goes on. */
  private runRenderTask(isInAct: boolean): boolean {
    const { queued } = this;
    this.firePassive();
    if (this.queued !== queued || !this.renderer.nextLanes) return false;
    this.renderNext();
    this.queueRender(isInAct);
    return !!queued && this.queued === queued;
  }
}

// How far one flush goes. React spreads its work over microtasks and tasks, and promises run in the gaps, so the
// order of the tasks and where a flush stops decide which updates share a render.
import { firstOf, SYNC, URGENT, type Lanes } from '../model/lanes';
import type { RootOptions } from '../model/root';
import { endEvent } from '../update/current-lane';
import { Renderer } from './renderer';
import { noteYield, type FlushMode } from './scheduler';

/** `choose` does the synchronous work and queues a `render` for the rest. Each commit queues its `passive` effects. */
type Task = 'choose' | 'render' | 'passive';

export class WorkLoop {
  readonly renderer: Renderer;
  /** What React would have in its `act` queue. Nothing is ever taken out early, so a task may find its work done. */
  private readonly tasks: Task[] = [];
  private willChoose = false;
  /** The lane that the latest `render` task was queued for, until a commit or synchronous work overtakes it. */
  private queuedLane: Lanes = 0;

  constructor(
    options: RootOptions,
    private readonly owner: { onWork(): void },
  ) {
    this.renderer = new Renderer(options, this);
  }

  onWork(): void {
    if (!this.willChoose) this.tasks.push('choose');
    this.willChoose = true;
    this.owner.onWork();
  }

  onCommit(): void {
    this.queuedLane = 0;
    this.tasks.push('passive');
  }

  perform(mode: FlushMode): void {
    const { renderer } = this;
    renderer.isHolding = mode === 'hold';
    renderer.pausesForTask = mode !== 'turn';
    if (mode !== 'hold') renderer.fireLayout();
    if (mode === 'sync') return this.choose();
    if (mode !== 'microtask' && mode !== 'task') return this.runTasks(mode === 'turn');
    if (mode === 'task') this.performTask();
    else if (this.hasSyncWork) {
      this.performSyncWork();
      renderer.lanes.stallSyncPrewarm();
    }
    this.tasks.length = this.queuedLane = 0;
    this.willChoose = false;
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

  /** Outside `act`: the effects that are due, and at most one commit. */
  private performTask(): void {
    const { renderer } = this;
    const { commits } = renderer;
    // What the effects ask for is scheduled by a microtask, so it cannot render in this task.
    const hasRender = renderer.nextLanes !== 0;
    this.firePassive();
    while (hasRender && renderer.commits === commits && renderer.nextLanes) this.renderNext();
  }

  private runTasks(isTurn: boolean): void {
    const { renderer, tasks } = this;
    for (;;) {
      // Work that was queued outside `act` has no task.
      const task =
        tasks.shift() ?? (renderer.pendingEffects === 'passive' ? 'passive' : renderer.nextLanes && 'render');
      if (!task) return;
      if (task === 'passive') this.firePassive();
      else if (task === 'choose') {
        if (isTurn) noteYield();
        this.choose();
      } else {
        const { promiseReads } = renderer;
        if (!this.runRenderTask()) continue;
        tasks.unshift('render');
        // An async `act` lets promises run before it goes on from a render that read one.
        if (isTurn && renderer.promiseReads !== promiseReads) return;
      }
    }
  }

  private choose(): void {
    this.willChoose = false;
    this.queueRender();
    this.performSyncWork();
    endEvent();
  }

  private queueRender(): void {
    const lane = this.hasSyncWork ? 0 : firstOf(this.renderer.nextLanes);
    if (lane && lane !== this.queuedLane) this.tasks.push('render');
    this.queuedLane = lane;
  }

  /** Returns whether the task goes on. */
  private runRenderTask(): boolean {
    const wasQueued = this.queuedLane !== 0;
    this.firePassive();
    if ((wasQueued && !this.queuedLane) || !this.renderer.nextLanes) return false;
    this.renderNext();
    this.queueRender();
    return wasQueued && this.queuedLane !== 0;
  }
}

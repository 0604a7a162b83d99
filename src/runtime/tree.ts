// All that a driver sees of the runtime's inside.
import { connectDomTestingLibrary } from '../env/dom-testing-library';
import { throwAll } from '../env/stack';
import { currentTurn } from '../env/tasks';
import { fakes } from '../react/attach';
import { occupyDispatcher } from '../react/dispatcher';
import { connectFlushSync } from '../react/flush-sync';
import { noticeWindow } from '../react/dom-events';
import { bareElement, createElement, STRICT_MODE, SUSPENSE, type Element, type Props } from '../react/elements';
import { noticeFreshReact } from '../react/jest-mock';
import { hearActions, isInTransition, withTransition } from '../react/transition';
import type { SlotCall } from '../source/places';
import { standInForHeldEffects } from './commit/effects';
import { DEFAULT } from './model/lanes';
import { noteMistake } from './model/mistakes';
import type { Node, Slot } from './model/node';
import type { ContextTable, Mode, RootOptions } from './model/root';
import { resetTestState, testState } from './model/test-state';
import { act } from './schedule/act';
import type { Renderer } from './schedule/renderer';
import { acts, announceActivity, flushSyncWork, isActing, schedule } from './schedule/scheduler';
import type { Count, FlushMode, Pace, Scheduled } from './schedule/scheduler';
import { WorkLoop } from './schedule/work-loop';
import { ambient, currentLane, endEvent, trackAction } from './update/current-lane';

export type { ContextTable, Mode, Slot };

export interface Surroundings {
  wrapper?: unknown;
  wrapperProps?: unknown;
  strictMode?: boolean;
  suspense?: boolean;
}

export interface TreeOptions extends RootOptions {
  pace: Pace;
  /** Outside `act`, count renders that promises cause towards `maxUpdates`. React would go on for ever. */
  stopsPromiseLoops?: boolean;
}

/**
 * `closed`: not yet rendered, or unmounted. `threw`: emptied by an error. `held`: an `act` keeps its updates back.
 * `withheld`: the wrapper does not render the subject.
 */
export type Status = 'closed' | 'threw' | 'held' | 'suspended' | 'withheld' | 'running';

export interface Tree {
  readonly mode: Mode;
  readonly status: Status;
  readonly isOpen: boolean;
  readonly isFlushing: boolean;
  readonly hasWork: boolean;
  /** The subject's. */
  readonly slots: readonly Slot[];
  /** The same, each with its number and where it was asked for. */
  readonly slotCalls: ReadonlyArray<Slot & SlotCall>;
  /** Those of the wrapper's components, from the outside in. */
  readonly wrappersSlots: readonly Slot[];
  /** Queues a render of the subject with `args`, or of the subject alone, which leaves the wrapper as it is. */
  render(args: readonly unknown[], around: Surroundings): void;
  renderSubject(): void;
  setContexts(table: ContextTable): void;
  setPace(pace: Pace): void;
  /** Does what is queued, as far as the pace and any `act` allow, and throws what went wrong since the last call. */
  catchUp(): void;
  flush(mode: 'all' | 'turn', count: Count): void;
  /** The errors that no call has thrown yet. */
  takeErrors(): unknown[];
  throwErrors(): void;
  /** Runs every cleanup now, even inside `act`. */
  unmount(): void;
}

export function createTree(options: TreeOptions): Tree {
  return new ScheduledTree(options);
}

/** The innermost tree that is being flushed. */
let flushing: Renderer | undefined;

function endFlushSync(): void {
  if (flushing) noteMistake(flushing.node, 'flushSyncWhileFlushing');
  flushSyncWork();
}

class ScheduledTree implements Tree, Scheduled {
  pace: Pace;
  isOpen = false;
  isFlushing = false;
  scheduledAt = 0;
  readonly stopsPromiseLoops: boolean;
  readonly errors: unknown[];
  private readonly loop: WorkLoop;
  private readonly renderer: Renderer;
  /** At the stepped pace, the turn of the event loop in which the oldest update that is still queued was made. */
  private queuedIn: number | undefined = undefined;

  constructor(options: TreeOptions) {
    this.pace = options.pace;
    this.stopsPromiseLoops = !!options.stopsPromiseLoops;
    this.loop = new WorkLoop(options, this);
    this.renderer = this.loop.renderer;
    this.errors = this.renderer.errors;
  }

  get mode(): Mode {
    return this.renderer.mode;
  }

  get hasWork(): boolean {
    return this.renderer.nextLanes !== 0 || this.renderer.pendingEffects !== 'none';
  }

  get wrappersSlots(): readonly Slot[] {
    const below = (node: Node): Slot[] =>
      node.isSubject ? [] : [...(node.slots ?? []), ...node.children.flatMap(below)];
    return below(this.renderer.node);
  }

  get status(): Status {
    const { renderer } = this;
    if (!renderer.hasContent) return this.isOpen ? 'threw' : 'closed';
    if (this.pace === 'live' && isActing() && this.hasWork) return 'held';
    if (renderer.lanes.isUrgentWorkSuspended || renderer.node.find((node) => node.showsFallback)) return 'suspended';
    return this.subject ? 'running' : 'withheld';
  }

  get slots(): readonly Slot[] {
    return this.subject?.slots ?? [];
  }

  get slotCalls(): ReadonlyArray<Slot & SlotCall> {
    const sites = this.subject?.sites;
    return this.slots.map((slot, index) => ({ ...slot, index, site: sites?.[index] }));
  }

  render(args: readonly unknown[], { wrapper, wrapperProps, strictMode, suspense }: Surroundings): void {
    const { subject } = this.renderer.options;
    if (!this.isOpen) this.open();
    let element: Element = wrapper
      ? createElement(wrapper, { ...(wrapperProps as Props), children: createElement(subject, { args }) })
      : bareElement(subject, { args });
    if (suspense) element = bareElement(SUSPENSE, { children: element });
    if (strictMode) element = bareElement(STRICT_MODE, { children: element });
    this.renderer.show(element, this.pace === 'stepped' ? DEFAULT : currentLane());
  }

  renderSubject(): void {
    const { subject } = this;
    if (!subject) return;
    subject.isForced = true;
    this.renderer.requestRender(subject, { lane: DEFAULT });
  }

  setContexts(table: ContextTable): void {
    this.renderer.setContexts(table);
  }

  setPace(pace: Pace): void {
    this.pace = pace;
  }

  catchUp(): void {
    // An eager tree waits only for the callback of an `act`, not for its promise.
    if (this.isFlushing || (this.pace === 'live' ? isActing() : this.pace === 'eager' && acts.batching > 0)) return;
    if (this.pace === 'stepped') {
      standInForHeldEffects(this.renderer.node);
      this.flush('hold', 'afresh');
    } else if (this.hasWork) this.flush('all', 'afresh');
    this.throwErrors();
  }

  flush(mode: FlushMode, count: Count): void {
    if (this.isFlushing) return;
    if (isInTransition()) return withTransition(false, () => this.flush(mode, count));
    const { renderer } = this;
    const { commits } = renderer;
    const { effectLane, renderLanes } = ambient;
    if (count === 'afresh') renderer.limits.restart();
    else if (count === 'by turn') renderer.limits.restartIfTimeHasPassed();
    ambient.renderLanes = 0;
    const outer = flushing;
    flushing = renderer;
    this.isFlushing = true;
    try {
      renderer.limits.asCause(() => this.loop.perform(mode));
    } finally {
      flushing = outer;
      ambient.effectLane = effectLane;
      ambient.renderLanes = renderLanes;
      this.isFlushing = false;
      // After a task, the promises that are already queued still belong to its event.
      if (mode !== 'task') endEvent();
    }
    this.queuedIn = undefined;
    if (renderer.commits !== commits) announceActivity();
  }

  takeErrors(): unknown[] {
    return this.isFlushing ? [] : this.errors.splice(0);
  }

  throwErrors(): void {
    if (this.errors.length && !this.isFlushing) throwAll(this.takeErrors());
  }

  unmount(): void {
    if (!this.isOpen) return;
    const { renderer } = this;
    // React would have rendered these by now, and failed the test if that threw.
    if (this.queuedIn !== undefined && this.queuedIn !== currentTurn()) this.flush('hold', 'on');
    this.isOpen = false;
    try {
      if (renderer.node.children.length) for (const observer of renderer.options.observers) observer.onUnmount?.();
      renderer.clear();
      this.flush('hold', 'on');
    } finally {
      renderer.actionsLeftOpen = testState.openActions;
      testState.openTrees--;
      resetTestState();
    }
  }

  private get subject(): Node | undefined {
    return this.renderer.node.find((node) => node.isSubject);
  }

  onWork(isInAct: boolean): void {
    if (!this.isOpen) return;
    if (this.pace !== 'stepped') this.scheduledAt = schedule(this, isInAct);
    else this.queuedIn ??= currentTurn();
  }

  private open(): void {
    this.isOpen = true;
    testState.openTrees++;
    noticeFreshReact();
    if (noticeWindow() && this.pace !== 'stepped') connectDomTestingLibrary(act);
    connectFlushSync(endFlushSync);
    hearActions(trackAction);
    occupyDispatcher(fakes);
  }
}

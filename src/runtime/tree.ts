import { throwAll } from '../diagnostics/stack';
import { connectDomTestingLibrary } from '../env/dom-testing-library';
import { noticeWindow } from '../react/dom-events';
import { act } from './act';
import { currentTurn } from '../env/tasks';
import { bareElement, createElement, STRICT_MODE, SUSPENSE, type Element, type Props } from '../react/elements';
import { noticeFreshReact } from '../react/jest-mock';
import { hearActions, stopHearingActions } from '../react/transition';
import { currentBatch, DEFAULT, resetTransitions, trackAction, type Batches } from './batches';
import type { Node } from './node';
import { Root, type FlushMode } from './root';
import { acts, announceActivity, flushAfresh, isActing, noteYield, schedule } from './scheduler';

/**
 * When a tree flushes without being told to.
 * `manual`: never. `eager`: in the next microtask. `react`: in the next task, or when `act` ends.
 */
export type Pace = 'manual' | 'eager' | 'react';

export interface Surroundings {
  wrapper?: unknown;
  wrapperProps?: unknown;
  strictMode?: boolean;
  suspense?: boolean;
}

let openTrees = 0;

/** What drivers hold: a root with the hook under test in it, and a pace. */
export class Tree extends Root {
  pace: Pace = 'manual';
  isScheduled = false;
  isOpen = false;
  /** The value of `activity` when it was last given work. */
  scheduledAt = 0;
  /** The turn of the event loop in which the oldest update that is still queued was made. */
  private queuedIn: number | undefined = undefined;

  /** Queues a render of the subject with `args`. */
  render(args: readonly unknown[], around: Surroundings, batch: Batches = currentBatch()): void {
    const { wrapper, wrapperProps, strictMode, suspense } = around;
    if (!this.isOpen) this.open();
    let element: Element = wrapper
      ? createElement(wrapper, { ...(wrapperProps as Props), children: createElement(this.subject, { args }) })
      : bareElement(this.subject, { args });
    if (suspense) element = bareElement(SUSPENSE, { children: element });
    if (strictMode) element = bareElement(STRICT_MODE, { children: element });
    this.show(element, batch);
  }

  /** Queues a render of the subject alone, which leaves the wrapper as it is. */
  renderSubject(): void {
    const subject = this.findSubject();
    if (!subject) return;
    subject.isForced = true;
    this.request(subject, DEFAULT);
  }

  /** Queues a render wherever a store has changed while the effect that subscribes to it is held. */
  recheckStores(node: Node = this.node): void {
    if (!node.due) return;
    for (const effect of node.effects) if (effect.cell.due) effect.whileHeld?.();
    for (const child of node.children) this.recheckStores(child);
  }

  /** Flushes, unless an `act` will, and throws what went wrong since the last call. */
  catchUp(): void {
    // An eager tree waits only for the callback of an `act`, not for its promise.
    if (this.flushing || (this.pace === 'eager' ? acts.batching > 0 : isActing())) return;
    if (this.hasWork) flushAfresh(this);
    this.throwErrors();
  }

  /** Runs every cleanup now, even inside `act`. */
  unmount(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    try {
      if (this.node.children.length) this.timeline.note('unmount');
      this.clear();
      this.flush('hold');
    } finally {
      if (--openTrees === 0) {
        stopHearingActions();
        resetTransitions();
      }
    }
  }

  override flush(mode: FlushMode): void {
    const { commits } = this;
    super.flush(mode);
    this.queuedIn = undefined;
    if (this.commits !== commits) announceActivity();
  }

  throwErrors(): void {
    if (this.errors.length && !this.flushing) throwAll(this.errors.splice(0));
  }

  get hasOverdueUpdates(): boolean {
    return this.queuedIn !== undefined && this.queuedIn !== currentTurn();
  }

  /** Where the subject is in the tree, if it is there. */
  findSubject(): Node | undefined {
    return this.node.find((node) => node.isSubject);
  }

  /** Whether an urgent render is waiting for data, with or without a fallback. */
  get isSuspended(): boolean {
    const showsFallback = (node: Node): boolean => !!node.gate && node.props!.mode === 'suspended';
    return this.agenda.isUrgentWorkBlocked || !!this.node.find(showsFallback);
  }

  /** Why the subject cannot render now, if it cannot. */
  get obstacle(): 'held' | 'suspended' | 'withheld' | undefined {
    if (this.pace === 'react' && isActing() && this.hasWork) return 'held';
    if (this.isSuspended) return 'suspended';
    return this.node.children.length && !this.findSubject() ? 'withheld' : undefined;
  }

  protected onWork(): void {
    if (!this.isOpen) return;
    if (this.pace !== 'manual') schedule(this);
    else this.queuedIn ??= currentTurn();
  }

  protected onYield(): void {
    noteYield();
  }

  private open(): void {
    this.isOpen = true;
    openTrees++;
    noticeFreshReact();
    if (noticeWindow() && this.pace !== 'manual') connectDomTestingLibrary(act);
    hearActions(trackAction);
  }
}

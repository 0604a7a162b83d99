import { Timeline } from '../diagnostics/timeline';
import { macrotask } from '../env/tasks';
import type { Element, Props } from '../react/elements';
import { isInTransition, withTransition } from '../react/transition';
import { Agenda } from './agenda';
import { ambient, canWait, DEFAULT, endEvent, RETRY, SYNC, TRANSITIONS, URGENT, type Batches } from './batches';
import { commitDraft } from './commit';
import type { Draft } from './draft';
import { fireLayoutEffects, firePassiveEffects } from './fire';
import { LoopGuard, type UpdateSource } from './guard';
import { kindOf } from './kinds';
import type { ErrorInfo } from './kinds/class-instance';
import { Node } from './node';
import type { Tracked } from './outcome';
import type { ContextTable, Pass } from './pass';
import { createUpdate, Queue } from './queue';
import { renderRoot, rootKind } from './render';

export interface RootOptions {
  maxUpdates: number;
  deepDeps?: boolean;
  verbose?: boolean;
  /** `server` renders once and takes no updates. `hydrate` reads server snapshots until its first commit. */
  mode?: 'client' | 'server' | 'hydrate';
  aroundEffect?: (run: () => unknown, ofSubject: boolean) => unknown;
  createHostNode?: (element: { type: string; props: Props }) => unknown;
  /** Takes the errors that nothing in the tree caught, instead of their being thrown. */
  onError?: (error: unknown) => void;
  onCaughtError?: (error: unknown, info: ErrorInfo) => void;
  onRecoverableError?: (error: unknown) => void;
}

/** `hold` renders everything and fires no effect. `sync` stops at what React would leave for a later task. */
export type FlushMode = 'all' | 'hold' | 'sync';

const NO_CONTEXTS: ContextTable = new Map();

/** One tree: takes updates, and renders, commits and fires them when told to flush. */
export abstract class Root {
  readonly node: Node = new Node(this, null, rootKind, null, null, false);
  readonly agenda = new Agenda();
  readonly timeline: Timeline;
  readonly guard: LoopGuard;
  readonly kindOf = kindOf;
  mode: NonNullable<RootOptions['mode']>;
  table: ContextTable = NO_CONTEXTS;
  /** Errors that no call has thrown yet. */
  readonly errors: unknown[] = [];
  /** Boundaries with only `componentDidCatch` get one try until the tree is at rest. */
  readonly spentBoundaries: Node[] = [];
  commits = 0;
  serverIds = 0;
  holding = false;
  flushing = false;
  isNestedUpdate = false;
  /** The new promise that a render is giving a moment to resolve. */
  pausedOn: Tracked | undefined;

  private readonly elements = new Queue(this.node, 'render', 0);
  private owed: 'nothing' | 'passive' | 'all' = 'nothing';
  private mayPause = true;
  private listened: WeakMap<Tracked, Set<unknown>> | undefined;

  constructor(
    /** The component that calls the hook under test. */
    readonly subject: unknown,
    readonly options: RootOptions,
  ) {
    this.mode = options.mode ?? 'client';
    this.timeline = new Timeline(options.verbose);
    this.guard = new LoopGuard(options.maxUpdates, this.timeline);
    this.node.mounted = true;
    this.node.props = { table: NO_CONTEXTS };
    this.node.slots = [this.elements.start(null)];
  }

  /** Called when there is something new to flush. */
  protected abstract onWork(): void;

  get hasWork(): boolean {
    return this.nextBatches() !== 0 || this.owed !== 'nothing';
  }

  show(element: Element | null, batch: Batches): void {
    this.elements.add(createUpdate(batch, element));
  }

  setContexts(table: ContextTable): void {
    if (table === this.table) return;
    this.table = table;
    this.request(this.node, DEFAULT);
  }

  request(node: Node, batch: Batches, source?: UpdateSource): void {
    if (this.mode === 'server' && node !== this.node) return;
    const attached = node.mark(batch);
    if (attached) {
      this.agenda.add(batch);
      if (!this.flushing) this.onWork();
    }
    if (source && node !== this.node) this.guard.noteUpdate(source);
  }

  flush(mode: FlushMode): void {
    if (this.flushing) return;
    if (isInTransition()) return withTransition(false, () => this.flush(mode));
    const { outsideTransition, rendering } = ambient;
    ambient.rendering = 0;
    this.flushing = true;
    this.holding = mode === 'hold';
    try {
      if (!this.holding) this.fireLayout();
      this.drain(mode);
    } finally {
      ambient.outsideTransition = outsideTransition;
      ambient.rendering = rendering;
      this.flushing = false;
      endEvent();
    }
  }

  private drain(mode: FlushMode): void {
    // React starts a new transition batch whenever it has gone back to its scheduler.
    for (let yielded = true; ;) {
      if (mode === 'sync' && !(this.nextBatches() & SYNC)) return;
      yielded ||= !this.nextBatches();
      this.firePassive();
      const batches = this.nextBatches();
      if (!batches) return;
      if (yielded && !(batches & SYNC)) {
        endEvent();
        yielded = false;
      }
      this.perform(batches);
    }
  }

  private nextBatches(): Batches {
    if (this.mode === 'server' && this.commits && !this.node.pending) return 0;
    return this.pausedOn ? this.agenda.next() & URGENT : this.agenda.next();
  }

  private perform(batches: Batches): void {
    const runaway = this.guard.startRound();
    if (runaway) {
      this.errors.push(runaway);
      return this.clear();
    }
    const { pass, ending, draft } = renderRoot(this, batches, this.mayPause);
    this.guard.notePass(pass);
    if (ending === 'paused') return this.pause(pass.newPromise!);
    this.mayPause = true;
    for (const promise of pass.awaited) this.listen(promise, pass.chosen, () => this.agenda.wake(pass.chosen));
    if (ending === 'suspended' || (pass.wouldHideContent && canWait(pass.chosen))) {
      if (pass.chosen & URGENT && !pass.warming) this.timeline.note('suspended');
      this.agenda.block(pass);
    } else if (draft) this.commit(pass, draft);
    else this.fail(pass.errors[pass.errors.length - 1]);
  }

  private commit(pass: Pass, draft: Draft): void {
    const { node, agenda } = this;
    commitDraft(draft, true);
    agenda.commit(pass, node.pending | node.below);
    this.commits++;
    if (this.mode === 'hydrate') this.mode = 'client';
    this.owed = node.due ? 'all' : 'nothing';
    // An empty tree has only cleanups left, and those are never held.
    if (!node.children.length) this.holding = false;
    if (!this.holding) this.fireLayout();
    this.isNestedUpdate = (agenda.pending & SYNC) !== 0;
    if (!agenda.pending && this.spentBoundaries.length) this.spentBoundaries.length = 0;
    if (pass.chosen & SYNC) this.firePassive();
    const isNested = pass.chosen & (URGENT | TRANSITIONS) && agenda.pending & URGENT;
    this.guard.nested = isNested ? this.guard.nested + 1 : 0;
  }

  private fireLayout(): void {
    if (this.owed !== 'all') return;
    this.owed = 'passive';
    ambient.outsideTransition = SYNC;
    fireLayoutEffects(this.node);
    ambient.outsideTransition = DEFAULT;
  }

  private firePassive(): void {
    if (this.owed !== 'passive') return;
    this.owed = 'nothing';
    ambient.outsideTransition = DEFAULT;
    firePassiveEffects(this.node);
  }

  private pause(promise: Tracked): void {
    const resume = (settled: boolean) => (): void => {
      if (this.pausedOn !== promise) return;
      this.pausedOn = undefined;
      this.mayPause = settled;
      this.onWork();
    };
    this.pausedOn = promise;
    promise.then(resume(true), resume(true));
    macrotask(resume(false));
  }

  retryWhenSettled(boundary: Node, promises: Tracked[]): void {
    for (const promise of promises) this.listen(promise, boundary, () => this.request(boundary, RETRY));
  }

  /** Calls back when `promise` settles, once for each `reason`. */
  private listen(promise: Tracked, reason: unknown, callback: () => void): void {
    if (this.mode === 'server') return;
    const listened = (this.listened ??= new WeakMap());
    const reasons = listened.get(promise) ?? new Set();
    if (reasons.has(reason)) return;
    listened.set(promise, reasons.add(reason));
    const onSettled = (): void => {
      reasons.delete(reason);
      callback();
      this.onWork();
    };
    promise.then(onSettled, onSettled);
  }

  reportEffectError(error: unknown, source: Node, above: Node | null): void {
    for (let node = above; node; node = node.parent) if (node.catchError?.(error, source)) return;
    this.fail(error);
  }

  /** A render threw and its second try did not. React reports that as an uncaught error, and goes on. */
  reportRecovered(error: unknown): void {
    const report = this.options.onRecoverableError ?? this.options.onError;
    if (report) report(error);
    else this.errors.push(error);
  }

  private fail(error: unknown): void {
    this.timeline.note('threw', error);
    if (this.options.onError) this.options.onError(error);
    else this.errors.push(error);
    this.clear();
  }

  protected clear(): void {
    this.guard.restart();
    this.show(null, SYNC);
  }
}

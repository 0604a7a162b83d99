import { Timeline } from '../diagnostics/timeline';
import { macrotask } from '../env/tasks';
import type { Element } from '../react/elements';
import { isInTransition, withTransition } from '../react/transition';
import { Agenda } from './agenda';
import { ambient, canWait, DEFAULT, endEvent, RETRY, SYNC, TRANSITIONS, URGENT, type Batches } from './batches';
import { commitDraft } from './commit';
import type { Draft } from './draft';
import { fireLayoutEffects, firePassiveEffects } from './fire';
import { LoopGuard, type UpdateSource } from './guard';
import { kindOf } from './kinds';
import { Node } from './node';
import type { Tracked } from './outcome';
import type { ContextTable, Pass } from './pass';
import { createUpdate, Queue } from './queue';
import { renderRoot, rootKind } from './render';
import type { RootOptions } from './root-options';

/**
 * `hold` renders everything and fires no effect. `sync` stops at what React would leave for a later task.
 * `task` is one task of React's scheduler: the effects that are due, and at most one commit.
 * `turn` is one turn of an async `act`, which stops to let promises run after a render that read one.
 */
export type FlushMode = 'all' | 'hold' | 'sync' | 'task' | 'turn';

const NO_CONTEXTS: ContextTable = new Map();

/** One tree: takes updates, and renders, commits and fires them when told to flush. */
export abstract class Root {
  readonly node: Node = new Node(this, null, rootKind, null, null, false, false);
  readonly agenda = new Agenda();
  readonly timeline: Timeline;
  readonly guard: LoopGuard;
  /** Reached through the root, because the kinds themselves import what needs it. */
  readonly kindOf = kindOf;
  mode: NonNullable<RootOptions['mode']>;
  /** Errors that no call has thrown yet. */
  readonly errors: unknown[] = [];
  /** Boundaries with only `componentDidCatch` get one try until the tree is at rest. */
  readonly spentBoundaries: Node[] = [];
  /** Whether anything is mounted or about to be. False after an uncaught error. */
  hasContent = false;
  commits = 0;
  hasGates = false;
  serverIds = 0;
  holding = false;
  flushing = false;
  isNestedUpdate = false;

  private readonly elements = new Queue(this.node, 'render', 0);
  private contexts: ContextTable = NO_CONTEXTS;
  private contextsCopy: ContextTable | undefined = NO_CONTEXTS;
  private owed: 'nothing' | 'passive' | 'all' = 'nothing';
  private promiseReads = 0;
  private listened: WeakMap<Tracked, Set<unknown>> | undefined = undefined;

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

  /** Called where React would go back to its scheduler. */
  protected abstract onYield(): void;

  get hasWork(): boolean {
    return this.nextBatches() !== 0 || this.owed !== 'nothing';
  }

  show(element: Element | null, batch: Batches): void {
    this.hasContent = element !== null;
    this.elements.add(createUpdate(batch, element));
  }

  /** The driver may go on changing `contexts`, if it calls this again each time. */
  setContexts(contexts: ContextTable): void {
    this.contexts = contexts;
    this.contextsCopy = undefined;
    this.request(this.node, DEFAULT);
  }

  get table(): ContextTable {
    return (this.contextsCopy ??= new Map(this.contexts));
  }

  request(node: Node, batch: Batches, source?: UpdateSource): void {
    if (this.mode === 'server' && node !== this.node) return;
    const attached = node.mark(batch);
    if (attached) {
      this.agenda.add(batch);
      this.onWork();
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
      if (mode === 'task') this.performTask();
      else this.drain(mode);
    } finally {
      ambient.outsideTransition = outsideTransition;
      ambient.rendering = rendering;
      this.flushing = false;
      endEvent();
    }
  }

  /** Each time round is one visit to React's scheduler, after which transitions are a new batch. */
  private drain(mode: FlushMode): void {
    for (;;) {
      if (mode === 'turn') this.onYield();
      this.performSyncWork();
      if (mode === 'sync') return;
      endEvent();
      while (this.nextBatches()) {
        const { promiseReads, commits } = this;
        this.firePassive();
        this.performSyncWork();
        if (this.commits !== commits) break;
        this.performNext();
        this.performSyncWork();
        if (mode === 'turn' && this.promiseReads !== promiseReads && this.nextBatches()) return;
      }
      if (this.owed !== 'passive' && !this.nextBatches()) return;
      this.firePassive();
      this.performSyncWork();
    }
  }

  private performTask(): void {
    const { commits } = this;
    // What the effects ask for is scheduled by a microtask, so it cannot render in this task.
    const hasRender = this.nextBatches() !== 0;
    this.firePassive();
    this.performSyncWork();
    while (hasRender && this.commits === commits && this.nextBatches()) {
      this.performNext();
      this.performSyncWork();
    }
  }

  get hasSyncWork(): boolean {
    return !!(this.agenda.pending & SYNC && this.nextBatches() & SYNC) && !this.agenda.isWarmUp(URGENT);
  }

  private performSyncWork(): void {
    while (this.hasSyncWork) {
      this.firePassive();
      this.performNext();
    }
  }

  private nextBatches(): Batches {
    if (this.mode === 'server' && this.commits && !this.node.pending) return 0;
    return this.agenda.next();
  }

  private performNext(): void {
    const batches = this.nextBatches();
    if (!batches) return;
    const runaway = this.guard.startRound();
    if (runaway) {
      this.errors.push(runaway);
      return this.clear();
    }
    const { pass, ending, draft } = renderRoot(this, batches, this.agenda.begin(batches));
    this.promiseReads += pass.uses;
    this.guard.notePass(pass);
    for (const promise of pass.awaited) this.listen(promise, pass.chosen, () => this.agenda.wake(pass.chosen));
    if (ending === 'paused') this.pause(pass);
    else if (ending === 'suspended' || (pass.wouldHideContent && canWait(pass.chosen))) {
      if (pass.chosen & URGENT && !pass.warming) this.timeline.note('suspended');
      this.agenda.block(pass);
    } else if (draft) this.commit(pass, draft);
    else this.fail(pass.errors[pass.errors.length - 1]);
    this.onWork();
  }

  private commit(pass: Pass, draft: Draft): void {
    const { node, agenda } = this;
    commitDraft(draft, true);
    agenda.commit(pass, node.pending | node.below);
    this.commits++;
    if (this.mode === 'hydrate') this.mode = 'client';
    this.owed = node.due && this.mode !== 'server' ? 'all' : 'nothing';
    // An empty tree has only cleanups left, and those are never held.
    if (!this.holding || !node.children.length) this.fireLayout();
    for (const error of pass.recovered) this.reportRecovered(error);
    this.isNestedUpdate = (agenda.pending & SYNC) !== 0;
    if (pass.chosen & SYNC) this.firePassive();
    if (!agenda.pending && this.spentBoundaries.length) this.spentBoundaries.length = 0;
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

  private pause(pass: Pass): void {
    const resume = this.agenda.pause(pass);
    macrotask(() => {
      resume();
      this.onWork();
    });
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
  private reportRecovered(error: unknown): void {
    const report = this.options.onRecoverableError ?? this.options.onError;
    if (report) report(error, {});
    else this.errors.push(error);
  }

  private fail(error: unknown): void {
    this.timeline.threw(error);
    if (this.options.onError) this.options.onError(error);
    else this.errors.push(error);
    this.clear();
  }

  protected clear(): void {
    this.guard.restart();
    this.show(null, SYNC);
  }
}

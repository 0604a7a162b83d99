import { macrotask } from '../../env/tasks';
import type { Element } from '../../react/elements';
import { commitDraft } from '../commit/commit';
import { fireLayoutEffects, firePassiveEffects } from '../commit/effects';
import { KINDS } from '../elements';
import { PASSIVE } from '../model/effect';
import { canWait, DEFAULT, HIDDEN, RETRY, SYNC, TRANSITIONS, URGENT, type Lanes } from '../model/lanes';
import { Node } from '../model/node';
import type { UpdateSource } from '../model/observer';
import type { ContextTable, Mode, Root, RootOptions } from '../model/root';
import type { StandIns } from '../model/stand-ins';
import type { Thenable } from '../model/thenable';
import { Draft } from '../render/draft';
import { Pass } from '../render/pass';
import { render, type Ending } from '../render/render';
import { ambient, claimLane } from '../update/current-lane';
import { createUpdate, Queue } from '../update/queue';
import { Limits } from './limits';
import { RootLanes } from './root-lanes';
import { UpdateChecks } from './update-checks';

const NO_CONTEXTS: ContextTable = new Map();

/** Takes one tree's updates, and does one render, commit or round of effects at a time. work-loop.ts says when. */
export class Renderer implements Root {
  readonly node: Node = new Node(this, null, 'root', null, null, false, false);
  readonly lanes = new RootLanes();
  readonly limits: Limits;
  readonly spentBoundaries = new Set<Node>();
  /** Errors that no call has thrown yet. */
  readonly errors: unknown[] = [];
  mode: Mode;
  isHolding = false;
  /** False where the work loop itself gives a paused render's promise its chance. */
  pausesForTask = true;
  isNestedUpdate = false;
  /** Whether anything is mounted or about to be. False after an uncaught error. */
  hasContent = false;
  standIns: StandIns | undefined = undefined;
  actionsLeftOpen: Root['actionsLeftOpen'] = null;
  isInserting = false;
  commits = 0;
  promiseReads = 0;
  pendingEffects: 'none' | 'passive' | 'all' = 'none';

  private readonly elements = new Queue(this.node, 'render', 0);
  private readonly checks: UpdateChecks | undefined;
  private contexts: ContextTable = NO_CONTEXTS;
  private contextsCopy: ContextTable | undefined = NO_CONTEXTS;
  private serverIds = 0;
  private listened: WeakMap<Thenable, Set<unknown>> | undefined = undefined;

  constructor(
    readonly options: RootOptions,
    /** Told when there is something new to do, and of each commit before its effects. */
    private readonly loop: { onWork(): void; onCommit(): void },
  ) {
    this.mode = options.mode ?? 'client';
    this.limits = new Limits(options.maxUpdates, options.observers);
    this.checks = options.onMistake && new UpdateChecks();
    this.node.mounted = true;
    this.node.props = { table: NO_CONTEXTS };
    this.node.slots = [this.elements.start(null)];
  }

  get nextLanes(): Lanes {
    return this.mode === 'server' && this.commits && !this.node.lanes ? 0 : this.lanes.next();
  }

  show(element: Element | null, lane: Lanes): void {
    this.hasContent = element !== null;
    this.elements.add(createUpdate(lane, element));
  }

  clear(): void {
    this.limits.restart();
    this.show(null, SYNC);
  }

  /** The driver may go on changing `contexts`, if it calls this again each time. */
  setContexts(contexts: ContextTable): void {
    this.contexts = contexts;
    this.contextsCopy = undefined;
    this.requestRender(this.node, { lane: DEFAULT });
  }

  requestRender(node: Node, update: { readonly lane: Lanes; hidden?: boolean }, source?: UpdateSource): void {
    if (this.mode === 'server' && node !== this.node) return;
    if (update.hidden) this.lanes.hide(update);
    if (node.mark(update.lane)) {
      this.lanes.add(update.lane);
      this.loop.onWork();
    }
    if (!source || node === this.node) return;
    for (const observer of this.options.observers) observer.onUpdate?.(source);
    this.checks?.check(source);
    this.limits.noteUpdate(source);
  }

  entangle(lanes: Lanes): Lanes {
    return this.lanes.entangle(lanes & this.lanes.pending);
  }

  nextServerId(): number {
    return this.serverIds++;
  }

  /** Renders the most pressing lanes, and commits them unless they suspend. */
  renderNext(): void {
    const { lanes, limits, nextLanes } = this;
    if (!nextLanes) return;
    const runaway = limits.startRender();
    if (runaway) {
      this.checks?.forgetChain();
      this.errors.push(runaway);
      return this.clear();
    }
    let pass = lanes.begin(nextLanes) ?? this.createPass(nextLanes);
    const isPrewarm = lanes.isPrewarm(nextLanes);
    const isConcurrent = isPrewarm || !(nextLanes & URGENT);
    pass.isPrewarming = isPrewarm;
    pass.manner = !isConcurrent ? 'urgent' : !this.isHolding && limits.allowsPause ? 'concurrent' : 'blocking';
    let ending = this.render(pass);
    const hasErrors = pass.errors.length && !pass.wouldHideContent && (ending === 'complete' || ending === 'thrown');
    if (hasErrors && this.mode !== 'server' && lanes.mayRecover(nextLanes)) {
      // Like React, it tries once more, with everything that is pending.
      const { errors } = pass;
      lanes.begin(0);
      pass = this.createPass(lanes.pending & ~HIDDEN);
      pass.isPrewarming = lanes.isPrewarm(pass.chosen);
      ending = this.render(pass);
      if (ending === 'complete' && (!pass.errors.length || pass.wouldHideContent)) {
        if (!pass.awaited.length) pass.recovered = errors;
        else pass.wouldHideContent = lanes.giveUpRecovering(nextLanes);
      }
    }

    if (ending === 'paused') this.pause(pass);
    else if (ending === 'thrown' && !(pass.wouldHideContent && canWait(pass.chosen))) this.fail(pass.errors.at(-1));
    else if (ending === 'complete' && !(pass.wouldHideContent && canWait(pass.chosen))) this.commit(pass);
    else this.suspend(pass, ending === 'yielded', isPrewarm);
    this.loop.onWork();
  }

  fireLayout(): void {
    if (this.pendingEffects !== 'all') return;
    this.pendingEffects = 'passive';
    ambient.effectLane = SYNC;
    fireLayoutEffects(this.node);
    ambient.effectLane = DEFAULT;
  }

  /** Returns whether any were due. */
  firePassive(): boolean {
    if (this.pendingEffects !== 'passive') return false;
    this.pendingEffects = 'none';
    ambient.effectLane = DEFAULT;
    this.checks?.beginEffects();
    firePassiveEffects(this.node);
    this.checks?.endEffects();
    return true;
  }

  retryWhenSettled(boundary: Node, promises: Thenable[]): void {
    // React commits two copies of a Suspense in turn, and each listens for itself unless it suspended as it mounted.
    boundary.alternate ??= boundary.mounted && boundary.kind === 'suspense' ? {} : boundary;
    const listener = boundary.commits % 2 ? boundary.alternate : boundary;
    for (const promise of promises)
      this.listen(promise, listener, () => this.requestRender(boundary, { lane: claimLane(RETRY) }));
  }

  reportEffectError(error: unknown, source: Node, above: Node | null): void {
    for (let node = above; node; node = node.parent) if (node.catchError?.(error, source)) return;
    this.fail(error);
  }

  private createPass(chosen: Lanes): Pass {
    const table = (this.contextsCopy ??= new Map(this.contexts));
    const pass = new Pass(KINDS, chosen, this.lanes.withEntangled(chosen), table);
    pass.next = pass.top = new Draft(pass, undefined, this.node, this.node.props!, null, 0);
    return pass;
  }

  private render(pass: Pass): Ending {
    const { uses } = pass;
    const ending = render(pass);
    this.promiseReads += pass.uses - uses;
    this.limits.notePass(pass);
    for (const promise of pass.awaited) this.listen(promise, pass.chosen, () => this.lanes.ping(pass.chosen));
    return ending;
  }

  private commit(pass: Pass): void {
    const { node, lanes, options } = this;
    commitDraft(pass.top, true);
    lanes.commit(pass, node.lanes | node.childLanes);
    this.commits++;
    if (!(node.due & PASSIVE)) this.checks?.endChain();
    this.loop.onCommit();
    if (this.mode === 'hydrate') this.mode = 'client';
    this.pendingEffects = node.due && this.mode !== 'server' ? 'all' : 'none';
    // An empty tree has only cleanups left, and those are never held.
    if (!this.isHolding || !node.children.length) this.fireLayout();
    // A render threw and its second try did not. React reports that as an uncaught error, and goes on.
    for (const error of pass.recovered) {
      if (options.onRecoverableError) options.onRecoverableError(error, {});
      else this.report(error);
    }
    this.isNestedUpdate = (lanes.pending & SYNC) !== 0;
    if (pass.chosen & SYNC) this.firePassive();
    if (!lanes.pending && this.spentBoundaries.size) this.spentBoundaries.clear();
    this.limits.noteCommit(!!(pass.chosen & (URGENT | TRANSITIONS) && lanes.pending & URGENT));
  }

  private pause(pass: Pass): void {
    const resume = this.lanes.pause(pass);
    if (!this.pausesForTask) return resume();
    macrotask(() => {
      resume();
      this.loop.onWork();
    });
  }

  private suspend(pass: Pass, hasYielded: boolean, wasPrewarm: boolean): void {
    if (pass.chosen & URGENT && !wasPrewarm) for (const observer of this.options.observers) observer.onSuspend?.();
    if (hasYielded) this.lanes.yield(pass);
    else this.lanes.suspend(pass, !pass.skippedSiblings);
  }

  /** Calls back when `promise` settles, once for each `reason`. */
  private listen(promise: Thenable, reason: unknown, callback: () => void): void {
    if (this.mode === 'server') return;
    const listened = (this.listened ??= new WeakMap());
    const reasons = listened.get(promise) ?? new Set();
    if (reasons.has(reason)) return;
    listened.set(promise, reasons.add(reason));
    const onSettled = (): void => {
      reasons.delete(reason);
      callback();
      this.loop.onWork();
    };
    promise.then(onSettled, onSettled);
  }

  private fail(error: unknown): void {
    for (const observer of this.options.observers) observer.onError?.(error);
    this.report(error);
    this.clear();
  }

  private report(error: unknown): void {
    if (!this.options.takeError?.(error)) this.errors.push(error);
  }
}

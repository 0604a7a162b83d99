// The hook in its tree, for one run.
import {
  captureSite,
  createObservedTree,
  createTree,
  elementsToAttach,
  isHandlerName,
  isThenable,
  onCommit,
  PASSIVE,
} from '../../core';
import type { EffectCall, Observer } from '../../runtime/model/observer';
import type { RootOptions } from '../../runtime/model/root';
import type { Tree } from '../../runtime/tree';
import { selectError, withCode } from '../sandbox/refusals';
import type { Sandbox } from '../sandbox/sandbox';
import type { Method } from '../sandbox/swaps';
import { Reader } from '../observe/content';
import { asksToClose, functionAt } from '../view/handlers';
import { readResult } from '../view/reading';
import { toRender, type Through } from '../view/through';
import { asView, type ComponentView } from '../view/view';
import type { Watcher } from './watcher';
import type { Setup } from './setup';
import { Handling } from './handling';
import { Spies, type Heard } from './spies';
import { gestureOf, type HandlerStep } from './steps';
import type { Trace } from './trace';
import { wrappersIds } from './wrappers-ids';

/** Chooses what the `useCallback` at `index` returns. `kept` is what it returned last, if its dependencies are the same. */
export type CallbackAdapter = (callback: Method, kept: Method | undefined, index: number) => unknown;

/** How a run differs from a plain one. */
export interface Variant {
  strictMode?: boolean;
  /** The first render hydrates, and its result is the one that is compared. */
  hydrates?: boolean;
  /** The wrapper is mounted with nothing in it. */
  isEmpty?: boolean;
  /** In place of the user's. */
  wrapper?: unknown;
  adaptCallback?: CallbackAdapter;
  adaptDependent?: RootOptions['adaptDependent'];
}

export class Subject implements Observer {
  readonly tree: Tree;
  /** The index of the latest input. */
  input = 0;
  latest: { result: unknown; input: number } | undefined = undefined;
  isMounted = true;
  /** The slots whose `useCallback` has returned an older function than it was given. */
  readonly keptCallbacks = new Set<number>();
  /** Whether an effect is being cleaned up because its dependencies have changed. */
  isCleaningUp = false;
  readonly handling = new Handling();
  /** The result of the hydrating render. */
  hydrated: Reader | undefined = undefined;
  /** Called once, between the next commit and its first passive effect. */
  beforeEffects: (() => void) | undefined = undefined;
  readonly spies: Spies;
  readonly through: Through | undefined;
  commits = 0;
  effectsFired = 0;
  updates = 0;
  /** Whether a component has asked its parent to close it, or its router for another page. */
  isLeaving = false;

  constructor(
    private readonly setup: Setup,
    private readonly variant: Variant,
    private readonly watchers: readonly Watcher[],
    private readonly trace: Trace | undefined,
    private readonly sandbox: Sandbox,
  ) {
    this.spies = new Spies(setup, (heard) => this.onSpy(heard));
    const names = setup.steering.rendersThrough;
    this.through = names?.length ? { names, outputs: new WeakMap() } : undefined;
    const TestComponent = ({ args }: { args: [unknown, number] }): unknown => this.callHook(args[1]);
    const options = {
      subject: TestComponent,
      pace: 'explored' as const,
      mode: variant.hydrates ? ('hydrate' as const) : undefined,
      adaptDependent: variant.adaptDependent,
      maxUpdates: setup.maxUpdates,
      createNodeMock: setup.createNodeMock,
      observers: trace ? [this, trace] : [this],
      adaptCallback: (callback: unknown, kept: unknown, index: number) =>
        this.chooseCallback(callback as Method, kept as Method | undefined, index),
      nextWrappersId: wrappersIds(),
    };
    // Only a run that will be told needs the timeline, with which loops are explained.
    this.tree = trace ? createObservedTree(options).tree : createTree(options);
  }

  render(input: number): void {
    const { wrapper = this.setup.wrapper, strictMode } = this.variant;
    this.input = input;
    // The index rides behind the input, so that the timeline still shows the input first.
    this.tree.render([this.setup.inputs[input], input], { wrapper, strictMode });
  }

  unmount(): void {
    this.tree.unmount();
    this.isMounted = false;
  }

  /** Whether the latest result is on screen. */
  get hasResult(): boolean {
    return !!this.latest && this.tree.status === 'running';
  }

  /** The latest result, if it is a component's. */
  get view(): ComponentView | undefined {
    const view = asView(this.latest?.result);
    return this.through ? view?.withOutputs(this.through.outputs) : view;
  }

  /** The part of the latest result that laws compare. */
  selected(): unknown {
    try {
      return this.setup.select(this.view ?? this.latest!.result);
    } catch (error) {
      throw selectError(error);
    }
  }

  onEffect({ effect }: EffectCall): void {
    const { beforeEffects } = this;
    this.effectsFired++;
    if (!beforeEffects || effect.phase !== PASSIVE) return;
    this.beforeEffects = undefined;
    beforeEffects();
  }

  onUpdate(): void {
    this.updates++;
    this.sandbox.noteActivity();
  }

  handle({ name, count }: HandlerStep): unknown {
    const handler = this.view?.handlersWith(this.setup.otherProps).find((each) => each.name === name);
    this.handling.noteCaller('handler');
    if (!handler) return undefined;
    const returned = gestureOf(this.setup, handler, count)?.call(functionAt(handler.shown, handler.prop)!);
    // A child shows what a render prop returns, and ignores what a handler does.
    if (!isHandlerName(handler.prop) && !isThenable(returned)) this.spies.noteRendered(name, returned);
    if (!isHandlerName(handler.prop)) for (const watcher of this.watchers) watcher.onReturn?.(name, returned);
    return returned;
  }

  act(name: string): unknown {
    this.handling.noteCaller('action');
    const returned = this.setup.actions[name]!(this.latest!.result);
    if (!(returned instanceof Promise)) this.spies.noteReturned(name, returned);
    for (const watcher of this.watchers) watcher.onReturn?.(name, returned);
    return returned;
  }

  aroundEffect({ step, isDue }: EffectCall, run: () => unknown): unknown {
    this.handling.isInEffect = true;
    this.isCleaningUp = step === 'cleanup' && isDue;
    try {
      return run();
    } finally {
      this.handling.isInEffect = this.isCleaningUp = false;
    }
  }

  private callHook(input: number): unknown {
    if (this.variant.isEmpty) return null;
    this.spies.beginRender(input);
    try {
      const result = this.setup.use(this.setup.inputs[input]);
      onCommit(() => this.commit(result, input));
      const view = asView(result);
      return view ? toRender(view.top, this.through) : this.attach(result);
    } finally {
      this.spies.endRender();
    }
  }

  private attach(result: unknown): unknown {
    try {
      return elementsToAttach(this.setup, result);
    } catch (error) {
      this.sandbox.fatal ??= withCode('attach', error as Error);
      return null;
    }
  }

  private onSpy({ name, prop, args, owner }: Heard): void {
    const { handling, spies } = this;
    // An effect only tells of the component's own state, as it does on mounting closed.
    this.isLeaving ||= !handling.isInEffect && asksToClose(prop, args);
    this.sandbox.noteActivity();
    for (const watcher of this.watchers) watcher.onHeard?.(name, args);
    // A user's click rightly ends with the callbacks that it began with.
    if (handling.resumed === 'handler') return;
    const sharing = [this.input, this.latest?.input ?? 0].find((each) => spies.ownerOf(each) === owner);
    const call = {
      name,
      input: sharing ?? owner ?? this.input,
      site: this.trace && captureSite(),
      isAfterOwnCall: handling.resumed === 'action',
    };
    for (const watcher of this.watchers) watcher.onSpy?.(call);
  }

  private commit(result: unknown, input: number): void {
    const isFirst = !this.latest;
    this.latest = { result, input };
    this.commits++;
    for (const watcher of this.watchers) watcher.onCommit?.();
    if (!isFirst || (this.view && !this.variant.hydrates)) return;
    try {
      // The first result is read, for the libraries that render only for the fields that have been read.
      const reader = readResult(new Reader(), this.selected());
      if (this.variant.hydrates) this.hydrated = reader;
    } catch {
      // `select` need only cope with results at rest.
    }
  }

  private chooseCallback(callback: Method, kept: Method | undefined, index: number): unknown {
    if (kept && kept !== callback) this.keptCallbacks.add(index);
    return this.variant.adaptCallback?.(callback, kept, index) ?? kept ?? callback;
  }
}

// The hook in its tree, for one run.
import {
  captureSite,
  createObservedTree,
  createTree,
  elementsToAttach,
  isThenable,
  onCommit,
  PASSIVE,
  plain,
  print,
} from '../../core';
import type { EffectCall, Observer } from '../../runtime/model/observer';
import type { RootOptions } from '../../runtime/model/root';
import type { Tree } from '../../runtime/tree';
import { selectError, withCode } from '../sandbox/refusals';
import type { Sandbox } from '../sandbox/sandbox';
import type { Method } from '../sandbox/swaps';
import { Reader } from '../observe/content';
import { signatureOf } from '../observe/signature';
import { isHandlerName, isSetterName } from '../observe/paths';
import { asksToClose, functionAt } from '../view/handlers';
import { readResult } from '../view/reading';
import { asView, hostsWithRefs, type ComponentView } from '../view/view';
import type { Watcher } from './watcher';
import type { Setup } from './setup';
import { printInput } from './inputs';
import { Handling } from './handling';
import { gestureOf, type HandlerStep } from './steps';
import type { Trace } from './trace';
import { wrappersIds } from './wrappers-ids';

type Spy = (...args: unknown[]) => undefined;

/** Chooses what the `useCallback` at `index` returns. `kept` is what it returned last, if its dependencies are the same. */
export type CallbackAdapter = (callback: Method, kept: Method | undefined, index: number, trace?: Trace) => unknown;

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
  /** Whether a `useCallback` has returned an older function than it was given. */
  keptCallback = false;
  adaptCallback: CallbackAdapter | undefined;
  /** Whether an effect is being cleaned up because its dependencies have changed. */
  isCleaningUp = false;
  readonly handling = new Handling();
  /** The result of the hydrating render. */
  hydrated: Reader | undefined = undefined;
  /** Called once, between the next commit and its first passive effect. */
  beforeEffects: (() => void) | undefined = undefined;
  readonly spiesThatRan = new Set<string>();
  /** With the option `compareCalls`: each call of a spy, with its arguments, and what each action returned. */
  readonly spyCalls = new Set<string>();
  /** Those of them that set a parent's state. */
  readonly setterCalls = new Set<string>();
  /** The updaters that those setters were given, each with its spy's title. */
  readonly updaters: Array<[title: string, update: Method]> = [];
  effectsFired = 0;
  updates = 0;
  /** Whether a component has asked its parent to close it, or its router for another page. */
  isLeaving = false;

  private readonly spies = new Map<string, Spy>();
  private rendering: { input: number; unnamedSpies: number } | undefined = undefined;

  constructor(
    private readonly setup: Setup,
    private readonly variant: Variant,
    private readonly watchers: readonly Watcher[],
    private readonly trace: Trace | undefined,
    private readonly sandbox: Sandbox,
  ) {
    this.adaptCallback = variant.adaptCallback;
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
    return asView(this.latest?.result);
  }

  /** The part of the latest result that laws compare. */
  selected(): unknown {
    try {
      return this.setup.select(this.latest!.result);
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

  spy(given: string | undefined, isSteady: boolean): Spy | undefined {
    if (!this.rendering) return undefined;
    const { input } = this.rendering;
    const title = given === undefined ? `spy #${++this.rendering.unnamedSpies}` : `spy "${plain(String(given))}"`;
    const { inputs, sameSpies, compareCalls } = this.setup;
    const owner = this.ownerOfSpies(input);
    const isOfInput = !isSteady && inputs.length > 1 && (owner || !sameSpies);
    const name = isOfInput ? `${title} of input ${printInput(this.setup, owner)}` : title;
    const spy: Spy = (...args) => {
      // An effect only tells of the component's own state, as it does on mounting closed.
      this.isLeaving ||= !this.handling.isInEffect && asksToClose(String(given), args);
      if (compareCalls) this.noteSpyCall(title, args, String(given));
      const sharing = [this.input, this.latest?.input ?? 0].find((each) => this.ownerOfSpies(each) === owner);
      this.onSpy(name, isSteady ? this.input : (sharing ?? owner));
    };
    if (!this.spies.has(name)) this.spies.set(name, spy);
    return this.spies.get(name);
  }

  handle({ name, count }: HandlerStep): unknown {
    const handler = this.view?.handlersWith(this.setup.otherProps).find((each) => each.name === name);
    this.handling.noteHandler();
    if (!handler) return undefined;
    const returned = gestureOf(this.setup, handler, count)?.call(functionAt(handler.shown, handler.prop)!);
    // A child shows what a render prop returns, and ignores what a handler does.
    const isShown = !isHandlerName(handler.prop) && returned !== undefined && !isThenable(returned);
    if (this.setup.compareCalls && isShown) this.spyCalls.add(signatureOf(`${name} returning `, [returned]));
    return returned;
  }

  noteReturned(action: string, value: unknown): void {
    if (this.setup.compareCalls && value !== undefined) this.spyCalls.add(`${action} returning ${print(value)}`);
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

  /** The input whose spies this one is given. */
  private ownerOfSpies(input: number): number {
    const { inputs, sameSpies } = this.setup;
    return !sameSpies || Object.is(inputs[input], inputs[0]) ? input : 0;
  }

  private callHook(input: number): unknown {
    if (this.variant.isEmpty) return null;
    this.rendering = { input, unnamedSpies: 0 };
    try {
      const result = this.setup.use(this.setup.inputs[input]);
      onCommit(() => this.commit(result, input));
      const view = asView(result);
      return view ? hostsWithRefs(view.top) : this.attach(result);
    } finally {
      this.rendering = undefined;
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

  private noteSpyCall(title: string, args: unknown[], name: string): void {
    const signature = signatureOf(title, args);
    this.spyCalls.add(signature);
    if (!isSetterName(name)) return;
    this.setterCalls.add(signature);
    const [update] = args;
    if (typeof update === 'function' && update.length === 1) this.updaters.push([title, update as Method]);
  }

  private onSpy(name: string, input: number): void {
    const site = this.trace && captureSite();
    this.sandbox.noteActivity();
    this.spiesThatRan.add(name);
    if (this.handling.isResumed) return;
    for (const watcher of this.watchers) watcher.onSpy?.({ name, input, site });
  }

  private commit(result: unknown, input: number): void {
    const isFirst = !this.latest;
    this.latest = { result, input };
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
    this.keptCallback ||= !!kept && kept !== callback;
    return this.adaptCallback ? this.adaptCallback(callback, kept, index, this.trace) : (kept ?? callback);
  }
}

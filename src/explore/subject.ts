// The hook in its tree, for one run, with the laws that can be checked as it goes.
import type { ReactNode } from 'react';
import { captureSite, createObservedTree, createTree, isThenable, onCommit, plain, print, React } from '../core';
import type { Site } from '../env/stack';
import type { EffectCall, Observer } from '../runtime/model/observer';
import type { Tree } from '../runtime/tree';
import { contentOf, type Content } from './content';
import { asyncCheckError } from './errors';
import type { Law, Setup } from './options';
import { printInput } from './steps';
import type { Trace } from './trace';

type Callback = (...args: unknown[]) => unknown;

/** How a run differs from a plain one. */
export interface Variant {
  strictMode?: boolean;
  /** Each `useCallback` keeps its identity, but runs its newest body. */
  freshCallbacks?: boolean;
  /** The hook is inside an `Activity`. */
  canHide?: boolean;
}

export interface Violation {
  /** What happened, as a sentence. */
  text: string;
  site?: Site;
  cause?: unknown;
}

export interface Owner {
  readonly trace: Trace | undefined;
  violate(law: Law, violation: Violation): void;
  fail(error: unknown, how: string): void;
  abort(error: Error): void;
}

export class Subject implements Observer {
  readonly tree: Tree;
  /** The index of the latest input. */
  input = 0;
  latest: { result: unknown; input: number } | undefined = undefined;
  isMounted = true;
  keptCallback = false;
  readonly spiesThatRan = new Set<string>();
  setHidden: ((isHidden: boolean) => void) | undefined = undefined;

  private readonly wrapper: unknown;
  private readonly spies = new Map<string, (...args: unknown[]) => undefined>();
  private rendering: { input: number; unnamedSpies: number } | undefined = undefined;
  private isCleaningUpOldInput = false;
  private functions: Map<string, unknown> | undefined = undefined;
  private bodies: WeakMap<object, { body: Callback }> | undefined = undefined;

  constructor(
    private readonly setup: Setup,
    private readonly variant: Variant,
    private readonly owner: Owner,
    /** Whether the user's own checks, and `stable`, are wanted. */
    private readonly isJudged: boolean,
  ) {
    const TestComponent = ({ args: [, input] }: { args: [unknown, number] }): null => {
      this.rendering = { input, unnamedSpies: 0 };
      try {
        const result = setup.use(setup.inputs[input]);
        onCommit(() => this.commit(result, input));
      } finally {
        this.rendering = undefined;
      }
      return null;
    };
    const options = {
      subject: TestComponent,
      pace: 'scripted' as const,
      maxUpdates: setup.maxUpdates,
      createNodeMock: setup.createNodeMock,
      observers: [this],
      adaptCallback: (callback: unknown, kept: unknown) =>
        this.adaptCallback(callback as Callback, kept as Callback | undefined),
    };
    // Only a run that will be told needs the timeline, with which loops are explained.
    this.tree = owner.trace
      ? createObservedTree({ ...options, observers: [this, owner.trace] }).tree
      : createTree(options);
    this.wrapper = variant.canHide ? this.createHidingWrapper() : setup.wrapper;
  }

  render(input: number): void {
    this.input = input;
    // The index rides behind the input, so that the timeline still shows the input first.
    this.tree.render([this.setup.inputs[input], input], { wrapper: this.wrapper, strictMode: this.variant.strictMode });
  }

  unmount(): void {
    this.tree.unmount();
    this.isMounted = false;
  }

  /** What laws compare. Throws if `select` does. */
  content(): Content {
    return this.latest ? contentOf(this.setup.select(this.latest.result)) : new Map([['result', 'none yet']]);
  }

  check(law: 'always' | 'atRest'): void {
    const check = this.setup[law];
    if (!check || !this.latest || !this.isJudged) return;
    try {
      const verdict = check(this.latest.result, this.setup.inputs[this.latest.input]);
      if (isThenable(verdict)) this.owner.abort(asyncCheckError(law));
      else if (verdict !== undefined && !verdict)
        this.owner.violate(law, { text: `It returned ${String(verdict) || '""'} for ${this.describeLatest()}.` });
    } catch (cause) {
      this.owner.violate(law, { text: `It threw for ${this.describeLatest()}:`, cause, site: cause as Site });
    }
  }

  spy(name: string | undefined): ((...args: unknown[]) => undefined) | undefined {
    if (!this.rendering) return undefined;
    const { input } = this.rendering;
    const title = name === undefined ? `spy #${++this.rendering.unnamedSpies}` : `spy "${plain(String(name))}"`;
    const key = this.setup.inputs.length > 1 ? `${title} of input ${printInput(this.setup, input)}` : title;
    if (!this.spies.has(key)) this.spies.set(key, () => void this.onSpy(key, input));
    return this.spies.get(key);
  }

  aroundEffect({ step, isDue }: EffectCall, run: () => unknown): unknown {
    if (step !== 'cleanup' || !isDue) return run();
    this.isCleaningUpOldInput = true;
    try {
      return run();
    } finally {
      this.isCleaningUpOldInput = false;
    }
  }

  private onSpy(key: string, input: number): void {
    const site = this.owner.trace && captureSite();
    this.spiesThatRan.add(key);
    if (!this.isMounted) return this.owner.violate('afterUnmount', { text: `The ${key} ran after unmount.`, site });
    // Until a new input commits, the old one is on screen. And an effect's cleanup rightly closes what it opened.
    if (input === this.input || input === this.latest?.input || this.isCleaningUpOldInput) return;
    this.owner.violate('staleCallback', {
      text: `The ${key} ran, when the input was ${printInput(this.setup, this.input)}.`,
      site,
    });
  }

  private describeLatest(): string {
    const { result, input } = this.latest!;
    return `the result ${print(result)}${this.setup.inputs.length > 1 ? `, with input ${printInput(this.setup, input)}` : ''}`;
  }

  private commit(result: unknown, input: number): void {
    const before = this.latest;
    const checksStability = this.setup.laws.stable && this.isJudged;
    this.latest = { result, input };
    this.check('always');
    // The first result is read too, for the libraries that render only for the fields that have been read.
    if (before && !checksStability) return;
    const previous = before?.input === input ? this.functions : undefined;
    const functions = (this.functions = new Map());
    try {
      contentOf(this.setup.select(result), (path, found) => functions.set(path, found));
    } catch {
      // `select` need only cope with results at rest.
    }
    const changed = [...functions.keys()].find(
      (path) => previous?.has(path) && previous.get(path) !== functions.get(path),
    );
    if (changed) this.owner.violate('stable', { text: `${changed} is a new function, though the input is the same.` });
  }

  private adaptCallback(callback: Callback, kept: Callback | undefined): unknown {
    this.keptCallback ||= !!kept && kept !== callback;
    // One with fields, such as a debounced function, has state of its own that a newer body would lose.
    if (!this.variant.freshCallbacks || typeof callback !== 'function' || Object.keys(callback).length)
      return kept ?? callback;
    const bodies = (this.bodies ??= new WeakMap());
    if (kept) return (Object.assign(bodies.get(kept) ?? {}, { body: callback }), kept);
    const cell = { body: callback };
    const { trace } = this.owner;
    const site = trace && captureSite();
    function forward(this: unknown, ...args: unknown[]): unknown {
      if (trace && cell.body !== callback) trace.staleCallback = site;
      return cell.body.apply(this, args);
    }
    bodies.set(Object.defineProperty(forward, 'name', { value: callback.name }), cell);
    return forward;
  }

  private createHidingWrapper(): unknown {
    const { wrapper } = this.setup;
    const Hider = ({ children }: { children?: ReactNode }): ReactNode => {
      const [isHidden, setHidden] = React.useState(false);
      this.setHidden = setHidden;
      return React.createElement(React.Activity, { mode: isHidden ? 'hidden' : 'visible', children });
    };
    return wrapper
      ? (props: object) => React.createElement(wrapper, { children: React.createElement(Hider, props) })
      : Hider;
  }
}

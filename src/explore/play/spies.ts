// The spies of one run, and what they were called with.
import { plain, print } from '../../core';
import { signatureOf } from '../observe/signature';
import { printInput } from './inputs';
import type { Setup } from './setup';

export type Spy = (...args: unknown[]) => undefined;

/** One call of a spy. `owner` is the input that it was made for, unless it is steady. */
export interface Heard {
  name: string;
  prop: string;
  args: unknown[];
  owner: number | undefined;
}

const isSetterName = (name: string): boolean => /^set[A-Z]/.test(name);

export class Spies {
  readonly thatRan = new Set<string>();
  /** With the option `compareCalls`: each call, with its arguments, and what each action returned. */
  readonly calls = new Set<string>();
  /** Those of them that set a parent's state. */
  readonly setterCalls = new Set<string>();
  private readonly made = new Map<string, Spy>();
  private rendering: { input: number; unnamed: number } | undefined = undefined;

  constructor(
    private readonly setup: Setup,
    private readonly onCall: (heard: Heard) => void,
  ) {}

  beginRender(input: number): void {
    this.rendering = { input, unnamed: 0 };
  }

  endRender(): void {
    this.rendering = undefined;
  }

  /** Undefined outside a render. */
  get(given: string | undefined, isSteady: boolean): Spy | undefined {
    if (!this.rendering) return undefined;
    const { inputs, sameSpies } = this.setup;
    const prop = String(given);
    const title = given === undefined ? `spy #${++this.rendering.unnamed}` : `spy "${plain(prop)}"`;
    const owner = this.ownerOf(this.rendering.input);
    const isOfInput = !isSteady && inputs.length > 1 && (owner || !sameSpies);
    const name = isOfInput ? `${title} of input ${printInput(this.setup, owner)}` : title;
    const spy: Spy = (...args) => {
      this.thatRan.add(name);
      if (this.setup.compareCalls) this.noteCall(signatureOf(title, args), prop);
      this.onCall({ name, prop, args, owner: isSteady ? undefined : owner });
    };
    if (!this.made.has(name)) this.made.set(name, spy);
    return this.made.get(name);
  }

  /** The input whose spies this one is given. */
  ownerOf(input: number): number {
    const { inputs, sameSpies } = this.setup;
    return !sameSpies || Object.is(inputs[input], inputs[0]) ? input : 0;
  }

  noteReturned(action: string, value: unknown): void {
    if (this.setup.compareCalls && value !== undefined) this.calls.add(`${action} returning ${print(value)}`);
  }

  noteRendered(prop: string, value: unknown): void {
    if (this.setup.compareCalls && value !== undefined) this.calls.add(signatureOf(`${prop} returning `, [value]));
  }

  private noteCall(signature: string, prop: string): void {
    this.calls.add(signature);
    if (isSetterName(prop)) this.setterCalls.add(signature);
  }
}

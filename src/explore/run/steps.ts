import { plain, print } from '../../core';
import type { Call } from './calls';
import type { Setup } from './setup';

/** `at` picks among the inputs, or among the calls that are pending. */
export type Step =
  | { readonly kind: 'rerender' | 'timer' | 'unmount' }
  | { readonly kind: 'input'; readonly at: number }
  | { readonly kind: 'action' | 'event'; readonly name: string }
  | { readonly kind: 'resolve' | 'reject'; readonly at: number; readonly name: string };

/** A step as it was taken, with what another run needs to take the same one. */
export interface TakenStep {
  readonly step: Step;
  /** The virtual time after it. */
  time: number;
  /** For a timer: whether no other is due at the same time. */
  isLastDue?: boolean;
  /** For a call: which it was, among those like it. */
  call?: { which: Call; rank: number; among: number };
}

const RERENDER: Step = { kind: 'rerender' };
const TIMER: Step = { kind: 'timer' };
const UNMOUNT: Step = { kind: 'unmount' };
// Shared, because the search keeps the steps that could follow each story.
const INPUTS: Step[] = [];

/** The others are the hook's own work coming to an end. */
export const isUsersStep = ({ kind }: Step): boolean => kind !== 'resolve' && kind !== 'reject' && kind !== 'timer';

export interface Situation {
  input: number;
  isMounted: boolean;
  hasResult: boolean;
  hasTimer: boolean;
  pending: readonly Call[];
}

export function possibleSteps({ inputs, actions, events, failures, backToFirst }: Setup, now: Situation): Step[] {
  const steps: Step[] = [];
  const reachable = backToFirst && now.input ? 1 : inputs.length;
  if (now.isMounted)
    for (let at = 0; at < reachable; at++) if (at !== now.input) steps.push((INPUTS[at] ??= { kind: 'input', at }));
  if (now.isMounted && now.hasResult) for (const name in actions) steps.push({ kind: 'action', name });
  for (const name in events) steps.push({ kind: 'event', name });
  now.pending.forEach(({ name }, at) => steps.push({ kind: 'resolve', at, name }));
  if (failures) now.pending.forEach(({ name }, at) => steps.push({ kind: 'reject', at, name }));
  if (now.hasTimer) steps.push(TIMER);
  if (now.isMounted) steps.push(RERENDER, UNMOUNT);
  return steps;
}

export function isPossible(step: Step, now: Situation): boolean {
  if (step.kind === 'resolve' || step.kind === 'reject') return now.pending[step.at]?.name === step.name;
  if (step.kind === 'event') return true;
  return step.kind === 'timer' ? now.hasTimer : now.isMounted && (step.kind !== 'action' || now.hasResult);
}

/** The text at `at`, numbered if the same text comes before it. */
function numbered(texts: string[], at: number): string {
  const earlier = texts.slice(0, at).filter((text) => text === texts[at]).length;
  return earlier ? `${texts[at]} #${earlier + 1}` : texts[at]!;
}

const printedInputs = new WeakMap<Setup, string[]>();

export function printInput(setup: Setup, at: number): string {
  if (!printedInputs.has(setup)) printedInputs.set(setup, setup.inputs.map(print));
  return numbered(printedInputs.get(setup)!, at);
}

/** No two steps that are possible at once have the same label. */
export function labelOf(step: Step, setup: Setup, pending: readonly Call[]): string {
  if (step.kind === 'input') return `input ${printInput(setup, step.at)}`;
  if (step.kind === 'action' || step.kind === 'event') return `${step.kind} ${plain(step.name, Infinity)}`;
  return 'at' in step
    ? `${step.kind} ${numbered(
        pending.map(({ label }) => label),
        step.at,
      )}`
    : step.kind;
}

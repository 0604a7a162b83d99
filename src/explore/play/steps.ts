import { plain } from '../../core';
import { gestureFor, type Gesture } from '../view/gestures';
import type { Handler } from '../view/handlers';
import { isHost } from '../view/shown';
import type { ComponentView } from '../view/view';
import type { Call } from './calls';
import { numbered, printInput } from './inputs';
import type { Setup } from './setup';

/** `at` picks among the inputs, or among the calls that are pending. */
export type Step =
  | { readonly kind: 'rerender' | 'timer' | 'unmount' | 'wait' }
  | { readonly kind: 'input'; readonly at: number }
  | { readonly kind: 'action' | 'event'; readonly name: string }
  | HandlerStep
  | { readonly kind: 'resolve' | 'reject'; readonly at: number; readonly name: string };

/** An action that a view offers. `count` is how often the story has taken it before. */
export interface HandlerStep {
  readonly kind: 'action';
  readonly name: string;
  readonly label: string;
  readonly count: number;
  /** The letters of its label, unless another handler has the same. They find `<button>Added: 0` again as `Added: 1`. */
  readonly letters?: string;
}

/** A step as it was taken, with what another run needs to take the same one. */
export interface TakenStep {
  readonly step: Step;
  /** The virtual time after it. */
  time: number;
  /** For a timer: whether no other is due at the same time. */
  isLastDue?: boolean;
  /** For a call: which it was, among those like it. */
  call?: { which: Pick<Call, 'name' | 'label' | 'origin'>; rank: number; among: number };
}

/** The steps that a run took, how long it lasted, and when the user's last step was. */
export interface Story {
  readonly taken: readonly TakenStep[];
  readonly elapsed: number;
  readonly lastActed: number;
}

const RERENDER: Step = { kind: 'rerender' };
const TIMER: Step = { kind: 'timer' };
const UNMOUNT: Step = { kind: 'unmount' };
/** Comes to rest, so that a component shows what it loads before a user does anything. */
export const WAIT: Step = { kind: 'wait' };
// Shared, because the search keeps the steps that could follow each story.
const INPUTS: Step[] = [];

/** The others are the hook's own work coming to an end. */
export const isUsersStep = ({ kind }: Step): boolean =>
  kind !== 'resolve' && kind !== 'reject' && kind !== 'timer' && kind !== 'wait';

export const withoutWait = (taken: readonly TakenStep[]): TakenStep[] =>
  taken.filter(({ step }) => step.kind !== 'wait');

export interface Situation {
  input: number;
  isMounted: boolean;
  hasResult: boolean;
  hasTimer: boolean;
  pending: readonly Call[];
  view: ComponentView | undefined;
  isLeaving: boolean;
  taken: readonly TakenStep[];
}

/** Undefined if the option `handlers` leaves it out. */
export function gestureOf({ handlers = {} }: Setup, handler: Handler, count: number): Gesture | undefined {
  const keys = isHost(handler.shown) ? [handler.name] : [handler.name, handler.prop];
  const key = keys.find((each) => Object.hasOwn(handlers, each));
  const own = key === undefined ? undefined : handlers[key];
  return own === false ? undefined : gestureFor(handler, count, own);
}

export const isHandlers = (step: Step): step is HandlerStep => 'label' in step;

const inReach = ({ otherProps }: Setup, { view, isLeaving }: Situation): Handler[] =>
  view && !isLeaving ? view.handlersWith(otherProps) : [];

const lettersOf = ({ label }: HandlerStep): string => label.replace(/\P{L}/gu, '');

function handlerSteps(setup: Setup, now: Situation): HandlerStep[] {
  const steps = inReach(setup, now).flatMap((handler): HandlerStep[] => {
    const { name } = handler;
    const count = now.taken.filter(({ step }) => isHandlers(step) && step.name === name).length;
    const gesture = gestureOf(setup, handler, count);
    return gesture ? [{ kind: 'action', name, label: gesture.label, count }] : [];
  });
  const all = steps.map(lettersOf);
  const isAlone = (letters: string): boolean => all.indexOf(letters) === all.lastIndexOf(letters);
  return steps.map((step, index) => (isAlone(all[index]!) ? { ...step, letters: all[index] } : step));
}

/** A story's step as another run can take it, if it can. A box that the story unchecks may there be one to check. */
export function sameStep(step: Step, setup: Setup, now: Situation): Step | undefined {
  if (!isHandlers(step)) return isPossible(step, setup, now) ? step : undefined;
  const steps = now.isMounted ? handlerSteps(setup, now) : [];
  return steps.find(({ label, letters }) => label === step.label || (letters && letters === step.letters));
}

export function possibleSteps(setup: Setup, now: Situation): Step[] {
  const { inputs, actions, events, failures } = setup;
  const steps: Step[] = [];
  if (now.isMounted)
    for (let at = 0; at < inputs.length; at++) if (at !== now.input) steps.push((INPUTS[at] ??= { kind: 'input', at }));
  if (now.isMounted && now.hasResult) for (const name in actions) steps.push({ kind: 'action', name });
  if (now.isMounted && now.hasResult && now.view) steps.push(...handlerSteps(setup, now));
  for (const name in events) steps.push({ kind: 'event', name });
  now.pending.forEach(({ name }, at) => steps.push({ kind: 'resolve', at, name }));
  if (failures) now.pending.forEach(({ name }, at) => steps.push({ kind: 'reject', at, name }));
  if (now.hasTimer) steps.push(TIMER);
  if (now.isMounted && !now.view?.isMemo) steps.push(RERENDER);
  if (now.isMounted) steps.push(UNMOUNT);
  return steps;
}

export function isPossible(step: Step, setup: Setup, now: Situation): boolean {
  if (step.kind === 'resolve' || step.kind === 'reject') return now.pending[step.at]?.name === step.name;
  if (step.kind === 'event') return true;
  if (isHandlers(step) && !inReach(setup, now).some(({ name }) => name === step.name)) return false;
  return step.kind === 'timer' ? now.hasTimer : now.isMounted && (step.kind !== 'action' || now.hasResult);
}

/** No two steps that are possible at once have the same label. */
export function labelOf(step: Step, setup: Setup, pending: readonly Call[]): string {
  if (isHandlers(step)) return step.label;
  if (step.kind === 'input') return `input ${printInput(setup, step.at)}`;
  if (step.kind === 'action' || step.kind === 'event') return `${step.kind} ${plain(step.name, Infinity)}`;
  return 'at' in step
    ? `${step.kind} ${numbered(
        pending.map(({ label }) => label),
        step.at,
      )}`
    : step.kind;
}

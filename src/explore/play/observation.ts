// What a run showed, as data. A law compares two of these, and never meets a run that has ended.
import { print } from '../../core';
import type { Content, Reader, Unopened } from '../observe/content';
import { askedBy, type Call } from './calls';
import type { Run } from './run';
import type { Step, Story } from './steps';
import type { Trace } from './trace';
import type { Violation } from './watcher';

/** A call that a run made. `asks` has all its arguments, where some law reads them. */
export interface Asked extends Pick<Call, 'name' | 'label' | 'origin' | 'rank' | 'startedAt'> {
  readonly asks: string;
}

export interface Observation extends Story {
  /** The result or the elements, and what is outside. */
  readonly content: Content;
  readonly size: number;
  readonly unopened: Unopened | undefined;
  readonly calls: readonly Asked[];
  /** What it has read, such as keys of the storage. */
  readonly reads: readonly string[];
  readonly spiesThatRan: ReadonlySet<string>;
  /** With the option `compareCalls`: each call of a spy, and those of them that set a parent's state. */
  readonly spyCalls: ReadonlySet<string>;
  readonly setterCalls: ReadonlySet<string>;
  readonly hasTimerLeft: boolean;
  /** What ended it early. */
  readonly failure: Violation | undefined;
  /** Whether a handler of the story that it followed was not there. */
  readonly hasStrayed: boolean;

  /** The index of the last input. */
  readonly input: number;
  readonly isMounted: boolean;
  readonly hadResult: boolean;
  readonly hasHydrated: boolean;
  /** For a component. `isOpen` is undefined unless it has a prop such as `open`. */
  readonly view: { isOpen: boolean | undefined; isLeaving: boolean } | undefined;
  readonly slotCount: number;
  /** The slots whose `useCallback` has returned an older function than it was given. */
  readonly keptCallbacks: readonly number[];
  readonly work: Pick<Run['work'], 'hasStarted' | 'isInOrder' | 'wasLoading'>;

  /** The first of each law that watched it, by the law's name. */
  readonly violations: ReadonlyMap<string, Violation>;
  readonly thrownByEvent: Run['thrownByEvent'];
  /** Only a run that is going to be told has these. `shown` is its result on one line. */
  readonly trace: Trace | undefined;
  readonly shown: string;
}

export const has = ({ taken }: Story, kind: Step['kind']): boolean => taken.some(({ step }) => step.kind === kind);

function printResult({ subject, trace, hasFailed }: Run): string {
  const isTold = trace && !hasFailed && subject.isMounted && subject.hasResult && !subject.hydrated && !subject.view;
  return isTold ? print(subject.selected()) : '';
}

/** For a run that is at rest, and has been read. */
export function observe(run: Run, { content, size, unopened }: Reader): Observation {
  const { subject, sandbox, setup, work, trace } = run;
  const { view } = subject;
  const readsCalls = setup.readsCalls || !!trace;
  return {
    taken: run.taken,
    elapsed: sandbox.time.elapsed,
    lastActed: run.lastActed,
    content,
    size,
    unopened,
    calls: run.calls.all.map((call) => {
      const { name, label, origin, rank, startedAt } = call;
      return { name, label, origin, rank, startedAt, asks: readsCalls ? askedBy(call) : label };
    }),
    reads: [...run.reads],
    // Copies, since the unmount that ends the run may call more.
    spiesThatRan: new Set(subject.spies.thatRan),
    spyCalls: new Set(subject.spies.calls),
    setterCalls: new Set(subject.spies.setterCalls),
    hasTimerLeft: sandbox.time.toNextTimer < Infinity,
    failure: run.failure,
    hasStrayed: run.hasStrayed,
    input: subject.input,
    isMounted: subject.isMounted,
    hadResult: !!subject.latest,
    hasHydrated: !!subject.hydrated,
    view: view && { isOpen: view.isOpen, isLeaving: subject.isLeaving },
    slotCount: subject.tree.slots.length,
    keptCallbacks: [...subject.keptCallbacks],
    work: { hasStarted: work.hasStarted, isInOrder: work.isInOrder, wasLoading: work.wasLoading },
    violations: run.violations,
    thrownByEvent: run.thrownByEvent,
    trace,
    shown: printResult(run),
  };
}

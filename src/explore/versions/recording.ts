// What one version of a hook showed in each story, and how two such recordings differ. It is all JSON, and needs no React.
import type { Step } from '../play/steps';

/** From a name, such as `result.items[0]` or `request 2`, to the text of what is there. */
export type Facts = Record<string, string | undefined>;

/** How to play a story. */
export interface Plot {
  input: number;
  steps: Step[];
  strictMode?: boolean;
}

export interface RecordedStory {
  plot: Plot;
  /** The mount, and each step, as a person reads them. */
  steps: string[];
  /** Just after the last step, and at rest. Each has only what differs from the recording's `common`. */
  facts: [atOnce: Facts, atRest: Facts];
  /** The message of what was thrown. It is not compared, since it may have a variable's name in it. */
  thrown?: string;
}

export interface Recording {
  common: Facts;
  stories: RecordedStory[];
  /** The names whose values differ between two plays of one story, or cannot be looked into. */
  leftOut: string[];
  /** False if it ran out of runs. */
  complete: boolean;
}

export interface Difference {
  steps: string[];
  /** Whether it shows only until the hook has come to rest. */
  isPassing: boolean;
  values: Array<{ name: string; was: string; now: string }>;
}

export const ERROR = 'an error';
/** Stands before the mount of such a story. */
export const IN_STRICT_MODE = 'In StrictMode:';
const ABSENT = 'undefined';

const MOST_VALUES = 4;
const MOST_TEXT = 160;

/** Without a value of its own, a name has the common one. */
export function beyond(common: Facts, facts: Facts): Facts {
  const names = differingNames(common, facts);
  return Object.fromEntries(names.map((name) => [name, facts[name] ?? ABSENT]));
}

export const differingNames = (a: Facts, b: Facts): string[] =>
  Object.keys({ ...a, ...b }).filter((name) => (a[name] ?? ABSENT) !== (b[name] ?? ABSENT));

const keyOf = ({ steps }: { steps: string[] }): string => JSON.stringify(steps);

export const storyWith = ({ stories }: Recording, steps: string[]): RecordedStory | undefined =>
  stories.find((story) => keyOf(story) === keyOf({ steps }));

/** The shortest first, and a wait hardly counts. What differs without StrictMode mostly does with it too, so that comes last. */
export function byLength(a: { steps: string[] }, b: { steps: string[] }): number {
  const isStrict = ({ steps }: typeof a): number => Number(steps[0] === IN_STRICT_MODE);
  const lengthOf = ({ steps }: typeof a): number => steps.filter((step) => step !== 'wait').length;
  return isStrict(a) - isStrict(b) || lengthOf(a) - lengthOf(b) || a.steps.length - b.steps.length;
}

/** Each story that both have played, with what each version showed in it. */
function* inBoth(was: Recording, now: Recording): Generator<[RecordedStory, RecordedStory]> {
  const former = new Map(was.stories.map((story) => [keyOf(story), story]));
  for (const story of now.stories.toSorted(byLength))
    if (former.has(keyOf(story))) yield [former.get(keyOf(story))!, story];
}

export const countShared = (was: Recording, now: Recording): number => [...inBoth(was, now)].length;

const factsAt = ({ common }: Recording, { facts }: RecordedStory, moment: 0 | 1): Facts => ({
  ...common,
  ...facts[moment],
});

/** For two recordings of one version: what differs between them is noise. */
export function noiseBetween(a: Recording, b: Recording): string[] {
  return [...inBoth(a, b)].flatMap(([first, second]) =>
    ([0, 1] as const).flatMap((moment) => differingNames(factsAt(a, first, moment), factsAt(b, second, moment))),
  );
}

/** An error explains all else, and when the result changed says nothing if it is another result. */
function telling(names: string[]): string[] {
  if (names.includes(ERROR)) return [ERROR];
  const isVague = (name: string): boolean => /^the (order of elements|result changes)/.test(name);
  return names.every(isVague) ? names : names.filter((name) => !isVague(name));
}

/** One more request moves all that follow it, so those that both versions send are left out. */
function withoutMoved(values: Difference['values']): Difference['values'] {
  const requests = values.filter(({ name }) => name.startsWith('request'));
  const onlyIn = (own: 'was' | 'now', other: 'was' | 'now'): string[] =>
    requests
      .map((each) => each[own])
      .filter((text) => text !== ABSENT && !requests.some((each) => each[other] === text));
  const [lost, gained] = [onlyIn('was', 'now'), onlyIn('now', 'was')];
  const length = Math.max(lost.length, gained.length);
  const paired = Array.from({ length }, (_, at) => ({
    name: 'request',
    was: lost[at] ?? 'none',
    now: gained[at] ?? 'none',
  }));
  return length ? [...values.filter((each) => !requests.includes(each)), ...paired] : values;
}

function textOf(name: string, facts: Facts, { thrown }: RecordedStory): string {
  if (name === ERROR) return thrown ?? 'none';
  const text = facts[name] ?? ABSENT;
  return text === ABSENT && /^<.* is$/.test(name) ? 'not shown' : text;
}

/** That of a shortest story. One that lasts comes before one that passes. */
export function findDifference(was: Recording, now: Recording, noise: string[]): Difference | undefined {
  const leftOut = new Set([...was.leftOut, ...now.leftOut, ...noise]);
  for (const [former, story] of inBoth(was, now)) {
    for (const moment of [1, 0] as const) {
      const [before, after] = [factsAt(was, former, moment), factsAt(now, story, moment)];
      const names = telling(differingNames(before, after).filter((name) => !leftOut.has(name)));
      const values = names.map((name) => ({
        name,
        was: textOf(name, before, former),
        now: textOf(name, after, story),
      }));
      if (values.length) return { steps: story.steps, isPassing: !moment, values: withoutMoved(values) };
    }
  }
  return undefined;
}

/** A long text is cut short around the first place where it differs from the other. */
function excerpt(text: string, other: string): string {
  if (text.length <= MOST_TEXT) return text;
  const first = text.split('').findIndex((letter, index) => letter !== other[index]);
  const start = Math.max(0, (first < 0 ? text.length : first) - MOST_TEXT / 2);
  return `${start ? '…' : ''}${text.slice(start, start + MOST_TEXT)}${start + MOST_TEXT < text.length ? '…' : ''}`;
}

export function tellDifference({ steps, isPassing, values }: Difference): string[] {
  const more = values.length - MOST_VALUES;
  return [
    ...steps,
    ...(isPassing ? ['Then, until it has come to rest:'] : []),
    ...values
      .slice(0, MOST_VALUES)
      .flatMap(({ name, was, now }) => [name, `  was  ${excerpt(was, now)}`, `  now  ${excerpt(now, was)}`]),
    ...(more > 0 ? [`… and ${more} more`] : []),
  ];
}

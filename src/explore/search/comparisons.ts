// Compares a story with another run, and learns which fields tell nothing.
import type { Turns } from '../sandbox/sandbox';
import { differences, type Content } from './content';
import { followStory } from './follow';
import type { Run } from './run';
import type { Plan, Runs } from './runs';

export interface Mismatch {
  /** The run that the story was compared with, and where the two differ. */
  other: Plan;
  paths: string[];
}

interface How {
  /** Whether the spies that ran are compared too. */
  withSpies?: boolean;
  /** Stories with the same key share one run to compare with. */
  key?: string;
}

const MOST_REMEMBERED = 2000;

export function contentWithSpies({ content, subject: { spiesThatRan } }: Run): Content {
  return spiesThatRan.size ? new Map([...content, ...[...spiesThatRan].map((spy) => [spy, 'ran'] as const)]) : content;
}

export class Comparisons {
  /** Fields that differ between two runs of the same steps: random ids, time stamps. */
  private readonly volatile = new Set<string>();
  private readonly references = new Map<string, Content>();

  constructor(readonly runs: Runs) {}

  /** The paths at which two runs of the same steps differ, which are left out from now on. */
  learn(a: Content, b: Content): string[] {
    const paths = differences(a, b);
    for (const path of paths) if (a.has(path) && b.has(path) && path !== 'result') this.volatile.add(path);
    return paths;
  }

  differences(a: Content, b: Content): string[] {
    return differences(a, b).filter((path) => !this.volatile.has(path));
  }

  *compare(story: Run, other: Plan, { withSpies, key }: How = {}): Turns<Mismatch | undefined> {
    const { runs, references } = this;
    const outcomeOf = (run: Run): Content => (withSpies ? contentWithSpies(run) : run.content);
    const own = outcomeOf(story);
    const theirs = (key && references.get(key)) || outcomeOf(yield* runs.play(other));
    if (references.size >= MOST_REMEMBERED) references.clear();
    if (key) references.set(key, theirs);
    let paths = this.differences(own, theirs);
    // A field may turn out to be random only after some step, so each side is played again before it is blamed.
    for (const [content, plan] of [
      [own, { steps: (run: Run) => followStory(run, story) }],
      [theirs, other],
    ] as const) {
      if (!paths.length) return undefined;
      const unsteady = this.learn(content, outcomeOf(yield* runs.play({ ...plan, onOtherDate: true })));
      paths = paths.filter((path) => !unsteady.includes(path));
    }
    return paths.length ? { other, paths } : undefined;
  }
}

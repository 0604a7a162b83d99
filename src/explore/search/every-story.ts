// Breadth first, so the first story that breaks a law is a shortest one, and nothing has to be shrunk.
import type { Turns } from '../sandbox/sandbox';
import { isUsersStep, WAIT, type Step } from '../run/steps';
import type { Stories } from './stories';

/** A story that has been played, and the steps that could follow it. */
interface Branch {
  steps: Step[];
  next: Step[];
}

const storiesAfter = (level: Branch[]): number => level.reduce((count, { next }) => count + next.length, 0);

export function* everyStory(stories: Stories): Turns<void> {
  const { setup, runs, laws } = stories;
  const root: Branch = { steps: [], next: [] };
  const first = yield* stories.warmUp(root.next);
  yield* stories.judge(first, []);
  let level = [root];
  // Most of what a user can do comes after the loading, so the stories of a component that start there are as long.
  if ((first.subject.view || setup.focused) && root.next.some((step) => !isUsersStep(step))) {
    const loaded: Branch = { steps: [WAIT], next: [] };
    yield* runs.play({ steps: (run) => stories.exactly(run, loaded.steps, loaded.next) });
    level.unshift(loaded);
  }
  for (const { depth } = setup; stories.depth < depth && level.length; stories.depth++) {
    const isLast = stories.depth + 1 === depth;
    const deeper: Branch[] = [];
    const [runsBefore, count] = [runs.played, storiesAfter(level)];
    for (let branch; (branch = level.pop());) {
      for (const step of branch.next) {
        // Coming to rest begins with this step anyway, so on its own it adds nothing to the story before it.
        const isJudged = !(step.kind === 'resolve' && step.at === 0);
        if (!isJudged && isLast) continue;
        const steps = [...branch.steps, step];
        const next: Step[] = [];
        const story = yield* runs.play({
          laws,
          steps: (run) => stories.exactly(run, steps, isLast ? undefined : next),
        });
        if (isJudged) yield* stories.judge(story, steps);
        if (next.length) deeper.push({ steps, next });
      }
    }
    level = deeper.reverse();
    const runsAhead = ((runs.played - runsBefore) / count) * storiesAfter(level);
    const progress = { depth: stories.depth + 1, runsAhead, isLawBroken: stories.evidence.size > 0 };
    if (setup.goesDeeper?.(progress) === false) return void stories.depth++;
  }
  stories.depth = setup.depth;
}

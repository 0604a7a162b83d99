// Breadth first, so the first story that breaks a law is a shortest one, and nothing has to be shrunk.
import type { Turns } from '../sandbox/sandbox';
import { isUsersStep, WAIT } from '../play/steps';
import { Branch, resolvesOldest } from './branch';
import type { Stories } from './stories';
import { isLoadOnlyWrappers } from './wrappers-load';

const storiesAfter = (level: Branch[]): number => level.reduce((count, { next }) => count + next.length, 0);

export function* everyStory(stories: Stories): Turns<void> {
  const { setup, runs, laws, muted } = stories;
  const root = new Branch([], setup.depth);
  const first = yield* stories.warmUp(root);
  yield* stories.judge(first, []);
  let level = [root];
  // Most of what a user can do comes after the loading, so the stories of a component that start there are as long.
  if ((first.view || setup.focused) && root.next.some((step) => !isUsersStep(step))) {
    const loaded = new Branch([WAIT], setup.depth);
    yield* runs.play({ steps: (run) => stories.exactly(run, loaded.steps, loaded) });
    const mayAllWait = !!setup.focused && !!setup.wrapper && !!first.view;
    stories.comparisons.doAllWait = mayAllWait && (yield* isLoadOnlyWrappers(runs));
    level = stories.comparisons.doAllWait ? [loaded] : [loaded, root];
  }
  for (; stories.depth < setup.depth && level.length; stories.depth++) {
    const deeper: Branch[] = [];
    const [runsBefore, count] = [runs.played, storiesAfter(level)];
    for (let branch; (branch = level.pop());) {
      for (const step of branch.next) {
        const isJudged = !resolvesOldest(step);
        const shared = isJudged ? undefined : branch.afterOldest;
        const longer = shared ?? branch.after(step);
        if (shared) runs.countShared();
        else if (isJudged || longer) {
          const steps = longer?.steps ?? [...branch.steps, step];
          const story = yield* runs.play({ laws, muted, steps: (run) => stories.exactly(run, steps, longer) });
          if (isJudged) yield* stories.judge(story, steps);
        }
        if (longer?.next.length) deeper.push(longer);
      }
    }
    level = deeper.reverse();
    const runsAhead = ((runs.played - runsBefore) / count) * storiesAfter(level);
    const { evidence, hasStartedWork } = stories;
    const isLawBroken = evidence.size > 0;
    const progress = { depth: stories.depth + 1, runsAhead, isLawBroken, hasStartedWork };
    if (setup.steering.goesDeeper?.(progress) === false) return void stories.depth++;
  }
  stories.depth = setup.depth;
}

// The laws that compare a story with another run.
import { differences, type Content } from './content';
import type { Law } from './options';
import type { Play, Player } from './player';
import type { Run } from './run';
import type { Turns } from './sandbox';
import { isUsersStep } from './steps';

export interface Mismatch {
  /** The run that the story was compared with, and where the two differ. */
  other: Play;
  paths: string[];
}

const MOST_REMEMBERED = 2000;

/** With the spies that ran, for the laws that ask about them. */
export function outcomeOf(run: Run, law: Law): Content {
  const { spiesThatRan } = run.subject;
  if (!spiesThatRan.size || (law !== 'strictMode' && law !== 'staleClosure')) return run.content;
  return new Map([...run.content, ...[...spiesThatRan].map((spy) => [spy, 'ran'] as const)]);
}

export class Comparisons {
  /** Fields that differ between two runs of the same steps: random ids, time stamps. */
  private readonly volatile = new Set<string>();
  /** Many stories share one reference. */
  private readonly references = new Map<string, Content>();

  constructor(private readonly player: Player) {}

  /** The paths at which two runs of the same steps differ, which are left out from now on. */
  learn(a: Content, b: Content): string[] {
    const paths = differences(a, b);
    for (const path of paths) if (a.has(path) && b.has(path) && path !== 'result') this.volatile.add(path);
    return paths;
  }

  differences(a: Content, b: Content): string[] {
    return differences(a, b).filter((path) => !this.volatile.has(path));
  }

  *check(law: Law, story: Run): Turns<Mismatch | undefined> {
    const { player } = this;
    const { isMounted, keptCallback, input } = story.subject;
    const has = (kind: string): boolean => story.moves.some(({ step }) => step.kind === kind);
    if (law === 'strictMode')
      return yield* this.compare(law, story, { strictMode: true, script: (run: Run) => player.like(run, story) });
    if (law === 'staleClosure')
      return keptCallback
        ? yield* this.compare(law, story, { freshCallbacks: true, script: (run: Run) => player.like(run, story) })
        : undefined;
    if (!isMounted) return undefined;
    if (law === 'order') return story.moves.length ? yield* this.checkOrder(story, has('reject')) : undefined;
    if (law === 'activity')
      return yield* this.compare(law, story, {
        canHide: true,
        script: (run: Run) => player.like(run, story, hideAndShow),
      });
    if (law !== 'fresh' || !has('input') || has('action') || has('reject')) return undefined;
    const time = story.elapsed - story.lastActed;
    return yield* this.compare(law, story, { input, script: (run) => run.rest(time) }, `fresh ${input} ${time}`);
  }

  private *compare(law: Law, story: Run, other: Play, key?: string): Turns<Mismatch | undefined> {
    const { player, references } = this;
    const own = outcomeOf(story, law);
    const theirs = (key && references.get(key)) || outcomeOf(yield* player.play(other), law);
    if (references.size >= MOST_REMEMBERED) references.clear();
    if (key) references.set(key, theirs);
    let paths = this.differences(own, theirs);
    // A field may turn out to be random only after some step, so each side is played again before it is blamed.
    for (const [content, play] of [
      [own, { script: (run: Run) => player.like(run, story) }],
      [theirs, other],
    ] as const) {
      if (!paths.length) return undefined;
      const unsteady = this.learn(content, outcomeOf(yield* player.play({ ...play, onOtherDate: true }), law));
      paths = paths.filter((path) => !unsteady.includes(path));
    }
    return paths.length ? { other, paths } : undefined;
  }

  private *checkOrder(story: Run, hasRejections: boolean): Turns<Mismatch | undefined> {
    const { player } = this;
    const { horizon } = player.setup;
    const acts = story.moves.map(({ step }) => step).filter(isUsersStep);
    const key = hasRejections ? undefined : JSON.stringify([acts, story.elapsed - story.lastActed]);
    const mismatch = yield* this.compare(
      'order',
      story,
      { script: (run: Run) => player.inOrder(run, story, horizon) },
      key,
    );
    if (!mismatch) return undefined;

    let rejections = story.moves.filter(({ step }) => step.kind === 'reject').length;
    const reference = yield* player.play({
      script: (run: Run) => player.inOrder(run, story, horizon, undefined, () => rejections--),
    });
    // In order, the call that failed is never made: the two are not the same story.
    if (rejections) return undefined;
    const keep = (paths: string[], isKept: boolean): number =>
      (mismatch.paths = mismatch.paths.filter((path) => paths.includes(path) === isKept)).length;

    // What depends on how long the pauses were, as a stopwatch does, is not out of order.
    const slower = yield* player.play({ script: (run: Run) => player.inOrder(run, story, horizon * 2 + 1) });
    if (!keep(differences(reference.content, slower.content), false)) return undefined;
    // Nor is what agrees at the same time since the mount, as a countdown that no input restarts does.
    const until = Math.max(story.elapsed, reference.elapsed);
    const longer = yield* player.play({ script: (run: Run) => player.like(run, story, undefined, until) });
    const aligned = yield* player.play({ script: (run: Run) => player.inOrder(run, story, horizon, until) });
    if (!keep(differences(longer.content, aligned.content), true)) return undefined;
    if (!hasRejections) return mismatch;

    // After a failure a hook may keep its last data, which an answer that it rightly ignored never became.
    const unanswered = yield* player.play({ script: (run: Run) => player.withoutLateAnswers(run, story) });
    return keep(differences(story.content, unanswered.content), true) ? mismatch : undefined;
  }
}

function* hideAndShow(run: Run): Turns<void> {
  for (const isHidden of [true, false]) yield* run.perform(() => run.subject.setHidden?.(isHidden));
}

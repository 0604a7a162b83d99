import type { Content } from '../observe/content';
import { isOutsidePath } from '../observe/paths';
import type { Call } from '../play/calls';
import { contentSoFar } from '../play/reading';
import type { Run } from '../play/run';
import type { RunPlan } from '../play/runs';
import { withoutWait } from '../play/steps';
import type { Turns } from '../sandbox/sandbox';
import type { Comparisons, Mismatch } from '../search/comparisons';
import type { LawDefinition } from '../search/law';
import type { Observation } from '../play/observation';
import { isViewsPath } from '../view/reading';

/** In horizons: how long a hook is given to try again and give up. */
const PATIENCE = 60;
const WAYS_TO_FAIL = [
  { failsWith: undefined, fail: 'fail' },
  { failsWith: 500, fail: 'get status 500' },
];
/** `isEmpty` is also true only until the answer comes, and rightly stays so. A flag in a tuple has no name to go by. */
const MEANS_BUSY = /(?<![mM]iss|[nN]oth)ing([A-Z]\w*)?$|[bB]usy$|[pP]rogress$|^result\[\d\]$/;
const SHOWS_BUSY =
  /^<\w*(Spinner|Loader|Loading|Progress|ActivityIndicator)>.* is shown$| shows "(Load|Sav|Send|Submitt)ing\b/;
const NOTHING = ['undefined', 'null', 'false', '""'];

interface Failing {
  /** The calls of the mount are 0, and those of each step one more. */
  origin?: number;
  failsWith?: number;
  /** How long the last rest is, in horizons. */
  patience?: number;
  /** Is told the result before each of the last step's calls settles. */
  onPending?(content: Content): void;
}

/** The story with each step brought to rest, in which the calls of one step fail, however often they are tried. */
function failing(story: Observation, { origin, failsWith, patience = 1, onPending }: Failing): RunPlan {
  const fateOf = (call: Call): 'reject' | 'resolve' => (call.origin === origin ? 'reject' : 'resolve');
  return {
    allowsUnhandled: true,
    failsWith,
    *steps(run) {
      const { time } = run.sandbox;
      const { horizon } = run.setup;
      for (const { step } of withoutWait(story.taken)) {
        yield* run.rest(time.elapsed + horizon, fateOf);
        yield* run.takeIfPossible(step);
      }
      const noting = (call: Call): 'reject' | 'resolve' => {
        onPending?.(contentSoFar(run));
        return fateOf(call);
      };
      yield* run.rest(time.elapsed + patience * horizon, noting);
    },
  };
}

/** The last step's calls fail: the hook must come to rest, and not say that it is still at work. */
function* findStuck(
  story: Observation,
  { runs }: Comparisons,
  sound: Observation,
  pending: Content[],
): Turns<Mismatch | undefined> {
  const origin = withoutWait(story.taken).length;
  function isBusy([path, text]: [string, string]): boolean {
    if (text === 'true') return sound.content.get(path) === 'false' && MEANS_BUSY.test(path);
    const saysSo = isViewsPath(path) ? SHOWS_BUSY.test(`${path} ${text}`) : /^"(loading|pending)"$/i.test(text);
    return saysSo && sound.content.get(path) !== text;
  }
  const busy = pending.flatMap((content) => [...content].filter(isBusy));
  const stuckIn = ({ content }: Observation): string[] => [
    ...new Set(busy.filter(([path, text]) => content.get(path) === text).map(([path]) => path)),
  ];
  for (const { failsWith, fail } of WAYS_TO_FAIL) {
    const otherRun = `if its last calls ${fail}`;
    let other = failing(story, { origin, failsWith });
    const failed = yield* runs.play(other);
    if (failed.failure?.isStructural) return { other, otherRun, paths: ['result'] };
    if (!stuckIn(failed).length) continue;
    other = failing(story, { origin, failsWith, patience: PATIENCE });
    const paths = stuckIn(yield* runs.play(other));
    if (paths.length) return { own: failing(story, {}), other, otherRun, paths };
  }
  return undefined;
}

/** A form may leave it to its caller to clear an error, through an action that asks for nothing. */
function* canBeCleared(
  story: Observation,
  { runs, setup }: Comparisons,
  failed: RunPlan,
  paths: string[],
): Turns<boolean> {
  for (const name in setup.actions) {
    let isCleared = false;
    function* steps(run: Run): Turns<void> {
      yield* failed.steps(run);
      const calls = run.calls.all.length;
      if (!run.hasFailed) yield* run.take({ kind: 'action', name });
      const content = contentSoFar(run);
      isCleared =
        !run.hasFailed &&
        run.calls.all.length === calls &&
        paths.every((path) => NOTHING.includes(content.get(path) ?? 'undefined'));
    }
    yield* runs.play({ ...failed, steps });
    if (isCleared) return true;
  }
  return false;
}

/** The calls before the last step fail, and it makes them again: nothing may be left of the failure. */
function* findOldError(story: Observation, comparisons: Comparisons, sound: Observation): Turns<Mismatch | undefined> {
  const origin = withoutWait(story.taken).length - 1;
  const askedAt = ({ calls }: Observation, at: number): string[] => [
    ...new Set(calls.filter((call) => call.origin === at).map(({ asks }) => asks)),
  ];
  const onlyInputs = withoutWait(story.taken).every(({ step }) => step.kind === 'input');
  function isMadeAgain(run: Observation): boolean {
    const [before, after] = [askedAt(run, origin), askedAt(run, origin + 1)];
    return (
      before.length > 0 && (onlyInputs ? after.length >= before.length : before.every((ask) => after.includes(ask)))
    );
  }
  for (const { failsWith, fail } of isMadeAgain(sound) ? WAYS_TO_FAIL : []) {
    const other = failing(story, { origin, failsWith });
    const failed = yield* comparisons.runs.play(other);
    if (failed.failure || failed.hasStrayed || !isMadeAgain(failed)) continue;
    // A list or a count may rightly have less in it, or a record of the failure. So may a log that is kept outside.
    const isTrace = (path: string): boolean =>
      !isOutsidePath(path) &&
      NOTHING.includes(sound.content.get(path) ?? 'undefined') &&
      !NOTHING.includes(failed.content.get(path) ?? 'undefined') &&
      !/.\w\[\d+\]/.test(path.slice('result'.length));
    const paths = comparisons.differences(sound.content, failed.content).filter(isTrace);
    if (paths.length && !onlyInputs && (yield* canBeCleared(story, comparisons, other, paths))) return undefined;
    if (paths.length) return { own: failing(story, {}), other, otherRun: `if earlier calls ${fail}`, paths };
  }
  return undefined;
}

/** With a first `wait` and without one, a story fails in the same runs. These are the steps that have been tried. */
const triedBySearch = new WeakMap<Comparisons, Set<string>>();

function isTriedAlready({ taken }: Observation, comparisons: Comparisons): boolean {
  const tried = triedBySearch.get(comparisons) ?? new Set<string>();
  const steps = JSON.stringify(withoutWait(taken).map(({ step }) => step));
  if (tried.has(steps)) return true;
  triedBySearch.set(comparisons, tried.add(steps));
  return false;
}

export const recovery: LawDefinition = {
  isOnByDefault: false,
  sentence: 'A failure sticks',
  remedy: 'End the wait in "finally", clear the error when a call starts or succeeds, and do not try again at once.',
  readsCalls: true,
  isOtherAtFault: true,
  *compare(story, comparisons) {
    const { calls } = story;
    const taken = withoutWait(story.taken);
    const isPlain = taken.length <= 2 && taken.every(({ step }) => step.kind === 'input' || step.kind === 'action');
    if (!isPlain || !calls.some(({ origin }) => origin === taken.length)) return undefined;
    if (isTriedAlready(story, comparisons)) return undefined;
    const pending: Content[] = [];
    const sound = yield* comparisons.runs.play(failing(story, { onPending: (content) => pending.push(content) }));
    if (sound.failure || sound.hasStrayed) return undefined;
    const stuck = taken.length < 2 ? yield* findStuck(story, comparisons, sound, pending) : undefined;
    return stuck ?? (yield* findOldError(story, comparisons, sound));
  },
};

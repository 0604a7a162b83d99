// Plays the stories that a search picks, and keeps the evidence that they give.
import { print } from '../../core';
import { eventThrewError, unrepeatableError } from '../sandbox/refusals';
import type { Sandbox, Turns } from '../sandbox/sandbox';
import { Comparisons, courseOf, DATE_SHIFTS, type Mismatch } from './comparisons';
import { differences } from '../observe/content';
import { happenEarly } from '../play/follow';
import type { Branch } from './branch';
import type { Evidence, LawDefinition, Laws } from './law';
import { mountOf, requireSameCalls, requireSameMount, type Mount } from './mounts';
import type { Observation } from '../play/observation';
import { sightOf } from '../play/reading';
import type { Run } from '../play/run';
import { Runs } from '../play/runs';
import type { Setup } from '../play/setup';
import { isPossible, isUsersStep, WAIT, type Step } from '../play/steps';
import { keyOf } from '../play/watcher';

/** Whether the search is to go on as if it had not found this. */
export type SetsAside = (evidence: Evidence) => boolean;

function startsWorkOnceLoaded({ work, isMounted }: Observation, steps: Step[]): boolean {
  const hasLoaded = steps[0] === WAIT || !work.wasLoading;
  return hasLoaded && steps.some(isUsersStep) && isMounted && work.hasStarted;
}

export class Stories {
  readonly runs: Runs;
  readonly comparisons: Comparisons;
  readonly evidence = new Map<string, Evidence>();
  /** Every story of up to this many steps has been played. */
  depth = 0;
  hadResult = false;
  hadHandler = false;
  /** Whether a step of the user's, taken once the mount had loaded, has started work. */
  hasStartedWork = false;
  /** The violations that have been set aside. */
  readonly muted = new Set<string>();
  private comparing: Array<Pick<Evidence, 'name' | 'law'>>;
  /** How the first story's mount went, and the fields that differ from one mount to the next anyway. */
  private first: { mount: Mount; volatile: Set<string> } | undefined;

  constructor(
    readonly setup: Setup,
    readonly laws: Laws,
    private readonly sandbox: Sandbox,
    private readonly setsAside: SetsAside | undefined,
  ) {
    this.runs = new Runs(setup, sandbox);
    this.comparisons = new Comparisons(this.runs);
    this.comparing = [...laws].flatMap(([name, law]) => (law.compare ? [{ name, law }] : []));
  }

  /** Plays the story of no steps, and returns it. A twin on another date shows what is random or tells the time. */
  *warmUp(root?: Branch): Turns<Observation> {
    const { runs, comparisons } = this;
    const mounts: Mount[] = [];
    const steps = (run: Run): Turns<void> => this.onlyMount(run, mounts, root);
    const farOff = { steps, dateShift: DATE_SHIFTS[0] };
    let twin = yield* runs.play(farOff);
    const story = yield* runs.play({ laws: this.laws, steps });
    const mount = mounts[1]!;
    let twinsMount = mounts[0]!;
    if (courseOf(twin) !== courseOf(story) || twinsMount.calls !== mount.calls) {
      // Either the date matters to the hook, or the first run has left something behind.
      yield* runs.play(farOff);
      requireSameCalls(twinsMount, mounts.at(-1)!);
      twin = yield* comparisons.playOnOtherDate({ steps }, courseOf(story));
      twinsMount = mounts.at(-1)!;
    }
    comparisons.learn(twin.content, story.content);
    this.first = { mount, volatile: new Set(differences(twinsMount.content, mount.content)) };
    return story;
  }

  /** Takes these steps, notes in `branch` those that could follow, and comes to rest. */
  *exactly(run: Run, steps: Step[], branch?: Branch): Turns<void> {
    if (this.first && !run.hasFailed) requireSameMount(this.first.mount, mountOf(run), this.first.volatile);
    for (const step of steps) {
      if (run.hasFailed) return;
      if (!isPossible(step, this.setup, run.situation))
        throw unrepeatableError(`a ${step.kind} step was possible in only one`);
      yield* run.take(step);
    }
    if (branch) yield* branch.lookAhead(run);
    yield* this.rest(run);
  }

  /** Ends a story. */
  *rest(run: Run): Turns<void> {
    const { horizon, otherProps, steering } = this.setup;
    yield* run.rest(run.sandbox.time.elapsed + horizon);
    this.hadHandler ||= !!run.subject.view?.handlersWith(otherProps).length;
    if (!run.hasFailed) steering.onRest?.(sightOf(run, this.sandbox));
  }

  /** The first such run is the twin's, and the second the story's. */
  private *onlyMount(run: Run, mounts: Mount[], root: Branch | undefined): Turns<void> {
    mounts.push(mountOf(run));
    yield* this.exactly(run, [], mounts.length === 2 ? root : undefined);
    if (mounts.length === 1) yield* this.sandbox.linger();
  }

  /** An event that throws the same with no hook to hear it is the test's mistake. */
  private *requireSoundEvent({ name, error }: NonNullable<Run['thrownByEvent']>): Turns<void> {
    const prepare = (run: Run): Turns<void> => happenEarly(run, [{ step: { kind: 'event', name }, time: 0 }]);
    const { thrownByEvent } = yield* this.runs.play({ prepare, steps: (run) => run.rest(0) });
    if (thrownByEvent && print(thrownByEvent.error) === print(error)) throw eventThrewError(name, error);
  }

  /** Keeps the evidence against each law that this story is the first to break. */
  *judge(story: Observation, steps: Step[]): Turns<void> {
    this.hadResult ||= story.hadResult;
    this.hasStartedWork ||= startsWorkOnceLoaded(story, steps);
    if (story.thrownByEvent) yield* this.requireSoundEvent(story.thrownByEvent);

    if (story.violations.size) yield* this.noteViolations(story, steps);
    if (story.failure) return;
    for (const { name, law } of this.comparing) {
      const mismatch = !this.evidence.has(name) && (yield* law.compare!(story, this.comparisons));
      if (mismatch) this.keep({ name, law, ...(yield* this.tellMismatch(steps, law, mismatch)) });
    }
  }

  private keep(evidence: Evidence): void {
    const { name, law, violation, slot } = evidence;
    if (!this.setsAside?.(evidence)) this.evidence.set(name, evidence);
    else if (slot !== undefined) this.comparisons.slots.putAside(slot);
    else if (law.compare) this.comparing = this.comparing.filter((each) => each.name !== name);
    else this.muted.add(keyOf(name, violation!));
  }

  /** Plays the story again, traced. */
  private tell(steps: Step[]): Turns<Observation> {
    const { laws, muted } = this;
    return this.runs.play({ laws, muted, isTraced: true, steps: (run) => this.exactly(run, steps) });
  }

  private *noteViolations(story: Observation, steps: Step[]): Turns<void> {
    const { evidence } = this;
    for (const [name, violation] of story.violations) {
      if (evidence.has(name)) continue;
      const law = this.laws.get(name)!;
      const told = yield* this.tell(steps);
      if (law.mustRecur && !told.violations.has(name)) continue;
      this.keep({ name, law, story: told, violation: told.violations.get(name) ?? violation });
    }
  }

  private *tellMismatch(steps: Step[], law: LawDefinition, mismatch: Mismatch): Turns<Omit<Evidence, 'name' | 'law'>> {
    const { runs } = this;
    const other = yield* runs.play({ ...mismatch.other, isTraced: true });
    const story = yield* this.tell(steps);
    if (mismatch.tell) return { story, other, violation: mismatch.tell(other) };
    const own = mismatch.own ? yield* runs.play({ ...mismatch.own, isTraced: true }) : story;
    return {
      story,
      other,
      slot: mismatch.slot,
      compared: { own, other, otherRun: mismatch.otherRun ?? law.otherRun!, paths: mismatch.paths },
    };
  }
}

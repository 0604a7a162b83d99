// Long stories, with a rest after each step. There are too many to play all, so only one that shows something which no
// other has shown is taken further, and the one that shows the most goes first.
import type { Turns } from '../sandbox/sandbox';
import { Branch } from './branch';
import { plainState } from '../run/reading';
import type { Run } from '../run/run';
import { WAIT, withoutWait, type Step } from '../run/steps';
import { isStoresPath } from '../run/stores';
import type { Stories } from './stories';

/** A counter shows something new for ever. */
const MOST_STEPS = 12;
/** The runs of one that polls fast are dear, so they use up more of the budget. */
const CALLS_FOR_A_RUN = 15;
/** A run may make that many for each rest of this length. */
const USUAL_REST = 10_000;
const LEADS_ON = ['input', 'action', 'event', 'timer'];

interface Lead {
  steps: Step[];
  next: Step[];
  news: number;
}

class Frontier {
  private readonly seen = new Set<string>();
  private readonly leads: Lead[] = [];

  /** A time stamp is always new, so `volatile` fields do not count. Nor do stores, which keep a history of their own. */
  constructor(private readonly volatile: ReadonlySet<string>) {}

  /** It goes on with what is added meanwhile. */
  *stories(first: Step[][]): Generator<Step[]> {
    yield* first;
    for (let lead; (lead = this.leads.shift());) for (const step of lead.next) yield [...lead.steps, step, WAIT];
  }

  /** `state` is that of its slots, and `possible` the steps that could follow. */
  add({ content, taken, subject }: Run, state: string[], possible: Step[]): void {
    const { seen, leads } = this;
    const { size } = seen;
    for (const [path, text] of content)
      if (!this.volatile.has(path) && !isStoresPath(path)) seen.add(`${path} ${text}`);
    // State may show only later.
    state.forEach((text, slot) => seen.add(`${slot} ${text}`));
    // So may an input, as in what a click then sends.
    seen.add(`input ${subject.input}`);
    const told = withoutWait(taken);
    if (seen.size === size || told.length === MOST_STEPS) return;
    // A second input only takes the place of the first.
    const isAfterInput = told.at(-1)?.step.kind === 'input';
    const next = possible.filter(({ kind }) => LEADS_ON.includes(kind) && !(kind === 'input' && isAfterInput));
    leads.push({ steps: taken.map(({ step }) => step), next, news: seen.size - size });
    leads.sort((a, b) => b.news - a.news);
  }
}

/** A list that lacks one answer is only seen to if no other comes after it. These steps answer all but the mount's call `at`. */
function* allButOne({ runs }: Stories, at: number): Turns<Step[]> {
  function* steps(run: Run): Turns<void> {
    const last = run.calls.pending[at];
    while (!run.hasFailed && run.taken.length < MOST_STEPS - 1) {
      const other = run.calls.pending.findIndex((call) => call !== last);
      if (other < 0) break;
      yield* run.take({ kind: 'resolve', at: other, name: run.calls.pending[other]!.name });
    }
  }
  return (yield* runs.play({ steps })).taken.map(({ step }) => step);
}

export function* wander(stories: Stories): Turns<void> {
  const { runs, laws, setup } = stories;
  const mostCalls = CALLS_FOR_A_RUN * setup.maxRuns * Math.ceil(setup.horizon / USUAL_REST);
  const root = new Branch([]);
  yield* stories.warmUp(root);
  const frontier = new Frontier(stories.comparisons.volatile);
  const first = [[WAIT]];
  const loads = root.next.filter(({ kind }) => kind === 'resolve').length;
  for (let at = 0; loads > 1 && at < loads; at++) first.push([...(yield* allButOne(stories, at)), WAIT]);
  for (const steps of frontier.stories(first)) {
    const branch = new Branch(steps);
    let state: string[] = [];
    const story = yield* runs.play({
      laws,
      steps: (run) => stories.exactly(run, steps, branch),
      watch: ({ subject }) => ({ onRest: () => void (state = plainState(subject)) }),
    });
    yield* stories.judge(story, steps);
    if (stories.evidence.size || runs.calls > mostCalls) return;
    if (!story.hasFailed) frontier.add(story, state, branch.next);
  }
}

// Long stories, with a rest after each step. There are too many to play all, so only one that shows something which no
// other has shown is taken further, and the one that shows the most goes first.
import type { Turns } from '../sandbox/sandbox';
import { Branch } from './branch';
import { plainState } from '../play/reading';
import type { Run } from '../play/run';
import type { Setup } from '../play/setup';
import { WAIT, withoutWait, type Step } from '../play/steps';
import { isStoresPath } from '../play/stores';
import { OwnSlots } from './own-slots';
import type { Stories } from './stories';

/** A counter shows something new for ever. */
const MOST_STEPS = 12;
/** The runs of one that polls fast are dear, so they use up more of the budget. */
const CALLS_FOR_A_RUN = 15;
/** The function beside a short list mostly waits for some value of what is listed, so a new one counts for this much. */
const WORTH_OF_A_LISTED_VALUE = 1000;
const LEADS_ON = ['input', 'action', 'event', 'timer'];

interface Lead {
  steps: Step[];
  next: Step[];
  news: number;
}

/** What each of a run's slots holds at its end. */
interface Slots {
  state: string[];
  lists: Array<readonly unknown[]>;
}

function slotsOf({ subject }: Run): Slots {
  return { state: plainState(subject), lists: subject.tree.slots.map(({ deps }) => deps ?? []) };
}

/** The texts and flags in the lists that may lack something. */
function listedIn({ lists }: Slots, setup: Setup): string[] {
  const isTelling = (value: unknown): boolean => typeof value === 'string' || typeof value === 'boolean';
  return [...OwnSlots.of(setup).sites.keys()].flatMap((slot) =>
    (lists[slot] ?? []).flatMap((value, at) => (isTelling(value) ? `list ${slot} ${at} ${String(value)}` : [])),
  );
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

  /** `possible` are the steps that could follow. */
  add({ content, taken, subject, setup }: Run, slots: Slots, possible: Step[]): void {
    const { seen, leads } = this;
    const { size } = seen;
    for (const value of listedIn(slots, setup)) seen.add(value);
    const newlyListed = seen.size - size;
    for (const [path, text] of content)
      if (!this.volatile.has(path) && !isStoresPath(path)) seen.add(`${path} ${text}`);
    // State may show only later.
    slots.state.forEach((text, slot) => seen.add(`${slot} ${text}`));
    // So may an input, as in what a click then sends.
    seen.add(`input ${subject.input}`);
    const told = withoutWait(taken);
    if (seen.size === size || told.length === MOST_STEPS) return;
    // A second input only takes the place of the first.
    const isAfterInput = told.at(-1)?.step.kind === 'input';
    const next = possible.filter(({ kind }) => LEADS_ON.includes(kind) && !(kind === 'input' && isAfterInput));
    const news = seen.size - size + WORTH_OF_A_LISTED_VALUE * newlyListed;
    leads.push({ steps: taken.map(({ step }) => step), next, news });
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
  const mostCalls = CALLS_FOR_A_RUN * setup.maxRuns;
  const root = new Branch([]);
  const isComponent = !!(yield* stories.warmUp(root)).subject.view;
  const frontier = new Frontier(stories.comparisons.volatile);
  const first = [[WAIT]];
  const loads = root.next.filter(({ kind }) => kind === 'resolve').length;
  for (let at = 0; loads > 1 && at < loads; at++) first.push([...(yield* allButOne(stories, at)), WAIT]);
  // What a component does with its first answer may depend on its props by then.
  const early = loads && isComponent ? root.next.filter(({ kind }) => kind === 'input') : [];
  first.push(...early.map((step) => [step, WAIT]));
  for (const steps of frontier.stories(first)) {
    const branch = new Branch(steps);
    let slots: Slots = { state: [], lists: [] };
    const story = yield* runs.play({
      laws,
      steps: (run) => stories.exactly(run, steps, branch),
      watch: (run) => ({ onRest: () => void (slots = slotsOf(run)) }),
    });
    yield* stories.judge(story, steps);
    if (stories.evidence.size || runs.calls > mostCalls) return;
    if (!story.hasFailed) frontier.add(story, slots, branch.next);
  }
}

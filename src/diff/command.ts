// `jooks diff`: pairs each hook that a change reaches with its former self, and has the project's runner record both.
import { realpathSync } from 'node:fs';
import { Former, foundIn } from '../batch/former';
import type { Found, Planned } from '../batch/plan-group';
import type { Progress } from '../batch/progress';
import { runProject } from '../batch/run-project';
import { isOfTheProduct } from '../batch/sources';
import { survey, type Survey } from '../batch/survey';
import { SIDES, type Side } from '../explore/versions/contrast';
import { Changes } from '../project/changes';
import { isScript } from '../project/imports';
import type { Scratch } from '../project/scratch';
import type { Ending } from '../trial/protocol';
import { differs, needsSetup, Pair, type Order, type Result } from './pair';
import type { DiffTask, Lines, Takes } from './protocol';
import { rowsOf, type Compared, type Report } from './rows';

const plannedIn = ({ groups }: Survey, found: Found | undefined): Planned | undefined =>
  groups.flatMap(({ planned }) => planned).find((each) => each.found === found);

export class Diff {
  private readonly changes: Changes;
  private readonly paths: string[];
  private changed: Lines = {};
  /** The components that only one version exports. */
  private lone: string[] = [];

  constructor(
    paths: string[],
    ref: string,
    private readonly wrapper: string | undefined,
    private readonly scratch: Scratch,
    private readonly progress: Progress,
  ) {
    this.changes = new Changes(paths, ref, 'diff', scratch);
    this.paths = paths.map((each) => realpathSync(each));
  }

  async run(): Promise<Report> {
    const { changes, paths, scratch } = this;
    const selection = { wrapper: this.wrapper, components: 'all' as const };
    if (!changes.all.length) return { rows: [], unrun: {}, notes: [] };
    this.progress.show('Reading the hooks…');
    const today = await survey(paths, selection, scratch, changes);
    const found = foundIn(today);
    const former = await Former.of(today, found, { changes, paths, selection, scratch });
    const isWanted = (file: string): boolean =>
      isScript(file) && isOfTheProduct(file) && today.groups.some(({ reach }) => reach?.loads(file));
    this.changed = Object.fromEntries(
      changes.all.flatMap(({ now }) => (now && isWanted(now) ? [[now, changes.linesOf(now)]] : [])),
    );
    this.lone = [...found.filter((each) => !former.pairs.has(each)), ...former.gone].map(({ hook }) => hook);

    const entries = found.map((each) => ({ found: each, outcome: this.pairOrResult(each, today, former) }));
    const pairs = entries.flatMap(({ outcome }) => (outcome instanceof Pair && outcome.isComparable ? outcome : []));
    await this.playRounds(pairs, { was: former.survey, now: today }, former);
    const compared = entries.map(({ found: each, outcome }): Compared => {
      const { verdict, lines } = outcome instanceof Pair ? outcome.result : outcome;
      return { ...each, verdict, lines, code: plannedIn(today, each)?.plan.ownCode ?? [] };
    });
    const removed = former.gone.map((each) => ({
      ...each,
      file: former.base.inUsersTerms(each.file),
      ...differs('It was removed.'),
      code: [],
    }));
    const endings = pairs.flatMap((pair) => pair.endings.now);
    const coverages = endings.flatMap(({ outcome }) => (outcome ? [outcome.unrun] : []));
    return { ...rowsOf([...compared, ...removed], this.changed, coverages), notes: [...today.notes, ...former.notes] };
  }

  private pairOrResult(found: Found, today: Survey, former: Former): Pair | Result {
    const before = former.pairs.get(found);
    const [was, now] = [plannedIn(former.survey, before), plannedIn(today, found)];
    const own = today.unplanned.find((each) => each.found === found);
    const formers = former.survey.unplanned.find((each) => each.found === before);
    if (own?.isUnparsed && was) return differs('was  It parsed.', `now  ${own.reason}`);
    if (formers?.isUnparsed && now) return differs(`was  ${formers.reason}`, 'now  It parses.');
    if (!before && !own?.isUnparsed && found.hook) return differs('It was added.');
    if (!was || !now) return needsSetup((own ?? formers)!.reason);
    const obstacle = former.obstacleTo(found);
    return obstacle ? needsSetup(`The old version could not be run, since ${obstacle}`) : new Pair({ was, now });
  }

  private async playRounds(pairs: Pair[], surveys: Record<Side, Survey>, former: Former): Promise<void> {
    const playBoth = (some: Pair[], orderOf: (pair: Pair, side: Side) => Order | undefined): Promise<unknown> =>
      Promise.all(
        SIDES.map((side) => {
          const orders = some.flatMap((pair) => {
            const order = orderOf(pair, side);
            return order ? { pair, ...order } : [];
          });
          return this.play(side, orders, surveys[side], former);
        }),
      );
    await playBoth(pairs, (pair, side) => pair.ownGuesses(side));
    await playBoth(pairs, (pair, side) => pair.othersGuesses(side));
    let open = pairs.filter((pair) => pair.hasSuspect);
    while (open.length) {
      await playBoth(open, (pair, side) => pair.replay(side));
      for (const pair of open) pair.noteReplay();
      open = open.filter((pair) => pair.hasSuspect);
    }
  }

  private async play(
    side: Side,
    orders: Array<Order & { pair: Pair }>,
    { groups }: Survey,
    { base }: Former,
  ): Promise<void> {
    const { scratch, progress } = this;
    for (const { sources, planned } of groups) {
      const own = orders.filter(({ pair }) => planned.includes(pair.versions[side]));
      const tasks = own.map(({ pair, plan, harnesses, alone }) => {
        const through = [
          ...this.lone,
          ...SIDES.flatMap((each) => pair.versions[each].plan.view?.privateChildren ?? []),
        ];
        const changed = side === 'now' && !alone ? this.changed : {};
        const task: DiffTask = { plan, harnesses, alone, through, changed };
        return { task, style: pair.versions[side].style };
      });
      await runProject<Takes>(sources.project, tasks, {
        scratch,
        progress,
        script: 'diff-trial.js',
        among: SIDES.length,
        // A value may have the path of its module in it.
        onPlayed: (index, { ending }) =>
          own[index]!.onEnding(JSON.parse(base.inUsersTerms(JSON.stringify(ending))) as Ending<Takes>),
      });
    }
  }
}

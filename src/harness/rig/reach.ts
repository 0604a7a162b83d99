// Which of the places where a hook starts work have been reached. The runner maps each stack to the lines of the source.
import type { Guidance } from '../../explore/inner';
import { isWithin, type Place, type Plan, type WorkSite } from '../plan/plan';

/** A stack takes time, and a site that this many starts have not come from is only reached by other guesses. */
const MOST_STACKS_IN_AN_ATTEMPT = 3000;

type Work = Parameters<NonNullable<Guidance['onWork']>>[0];

export class Reach {
  unreached: WorkSite[];
  private stacks = 0;

  constructor(private readonly plan: Plan) {
    this.unreached = plan.workSites;
  }

  beginAttempt(): void {
    this.stacks = 0;
  }

  noteWork({ kind, isAfterAction, stack }: Work): void {
    const couldBe = (site: WorkSite): boolean => site.kind === kind && !(site.startsByItself && isAfterAction);
    if (!this.unreached.some(couldBe) || ++this.stacks > MOST_STACKS_IN_AN_ATTEMPT) return;
    const lines = stack();
    const passes = (place: Place): boolean => lines.some((line) => isWithin(line, place));
    // A request that a library sends later comes from no line, so it may be that of any site which hands work on.
    const isUntraced = !this.plan.ownCode.some(passes);
    const isReached = (site: WorkSite): boolean =>
      [site, ...site.leadsTo].some(passes) || (site.isIndirect && isUntraced);
    this.unreached = this.unreached.filter((site) => !(couldBe(site) && isReached(site)));
  }
}

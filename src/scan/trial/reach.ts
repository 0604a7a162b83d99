// Which of the places where a hook starts work have been reached. The runner maps each stack to the lines of the source.
import path from 'node:path';
import type { WorkKind } from '../../explore/sandbox/current-run';
import type { Place, Plan, WorkSite } from '../../harness/plan/plan';

const MOST_FRAMES = 50;
/** A stack takes time, and a site that this many starts have not come from is only reached by other guesses. */
const MOST_STACKS_IN_AN_ATTEMPT = 3000;

/** The lines of `file` that a stack passes through. */
export function linesIn(stack: string, file: string): number[] {
  const spellings = [file, encodeURI(file.replaceAll(path.sep, '/'))];
  return [...new Set(spellings)].flatMap((spelling) =>
    stack
      .split(`${spelling}:`)
      .slice(1)
      .map((after) => parseInt(after)),
  );
}

export const passesThrough = (stack: string, { file, line, lastLine }: Place): boolean =>
  linesIn(stack, file).some((each) => line <= each && each <= lastLine);

function takeStack(): string {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = MOST_FRAMES;
  const { stack = '' } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return stack;
}

export class Reach {
  unreached: WorkSite[];
  private stacks = 0;

  constructor(private readonly plan: Plan) {
    this.unreached = plan.workSites;
  }

  beginAttempt(): void {
    this.stacks = 0;
  }

  noteWork(kind: WorkKind, isAfterAction = false): void {
    const couldBe = (site: WorkSite): boolean => site.kind === kind && !(site.startsByItself && isAfterAction);
    if (!this.unreached.some(couldBe) || ++this.stacks > MOST_STACKS_IN_AN_ATTEMPT) return;
    const stack = takeStack();
    const passes = (place: Place): boolean => passesThrough(stack, place);
    // A request that a library sends later comes from no line, so it may be that of any site which hands work on.
    const isUntraced = !this.plan.ownCode.some(passes);
    const isReached = (site: WorkSite): boolean =>
      [site, ...site.leadsTo].some(passes) || (site.isIndirect && isUntraced);
    this.unreached = this.unreached.filter((site) => !(couldBe(site) && isReached(site)));
  }
}

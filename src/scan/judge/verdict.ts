// From the outcomes of a hook's tests to its one verdict.
import { maskSecrets } from '../../env/secrets';
import { BY_HAND, printLine } from '../../harness/calibrate/reasons';
import type { Test } from '../../harness/plan/harness';
import type { ShortList, WorkSite } from '../../harness/plan/plan';
import type { Rig } from '../../harness/rig/rig';
import type { Doubt, Inquiry, Outcome } from './inquiry';
import type { Finding, Judgement } from './judgement';

export interface Outcomes {
  /** Of the calls in which all arguments change together, of those in which one does, and of the tests of lists. */
  together: Outcome[];
  varied: Outcome[];
  lists: Outcome[];
  unplayed: string[];
}

const NOTHING_TO_TRY = 'It had nothing to try: it takes nothing, returns no function, and starts no request or timer.';

const lawOf = ({ isKey }: ShortList): string => (isKey ? 'keys' : 'dependencies');

export const listInDoubt = ({ plan }: Rig, inquiry: Inquiry): ShortList | undefined =>
  plan.shortLists.find((list) => list.doubts.length && !inquiry.excuses(lawOf(list)));

const unreachedWork = (site: WorkSite): string =>
  `No story started the ${site.kind} at ${printLine(site)}, so it was not judged. ${BY_HAND} give it the arguments or the steps that do.`;

const doubtfulList = (list: ShortList): string =>
  `The ${list.isKey ? 'key' : 'array'} at ${printLine({ ...list, line: list.listLine })} lacks ${list.doubts.join(', ')}, and no story showed whether that matters. Add it, or if it is meant, write "// jooks-allow ${lawOf(list)}: why" above the hook or component.`;

/** Some test must hold, one of the varied calls among them. All of the hook's work must have started, and no list may be in doubt. */
function doubtOf(rig: Rig, inquiry: Inquiry, { together, varied }: Outcomes): Doubt | undefined {
  const all = [...together, ...varied];
  const unheld = [all, varied].find((some) => some.length && some.every(({ doubt }) => doubt));
  const doubt = unheld?.[0]!.doubt ?? all.find((each) => each.doubt?.isLasting)?.doubt;
  if (doubt) return doubt;
  const [site] = rig.reach.unreached;
  const list = !site && listInDoubt(rig, inquiry);
  return site ? { reason: unreachedWork(site) } : list ? { reason: doubtfulList(list) } : undefined;
}

function whatWasLeftOut(tests: Test[], unplayed: string[], { excused }: Inquiry): string {
  const isErrorDropped = !excused.has('errors') && tests.some(({ laws }) => laws?.errors === false);
  const leftOut = {
    'they cannot be compared': tests.flatMap((test) => test.leftOut),
    'a library throws once the wrapper has unmounted': isErrorDropped ? ['the law errors'] : [],
    'there are too many to play': unplayed,
  };
  return Object.entries(leftOut)
    .flatMap(([why, names]) => (names.length ? `Left out, since ${why}: ${[...new Set(names)].join(', ')}.` : []))
    .join(' ');
}

/** The gravest of each law, the errors first. */
function gravest(findings: Finding[]): Finding[] {
  const sorted = findings.toSorted((a, b) => a.severity.localeCompare(b.severity));
  return sorted.filter((finding) => finding === sorted.find(({ law }) => law === finding.law));
}

export function verdictOf(rig: Rig, inquiry: Inquiry, outcomes: Outcomes): Judgement {
  const main = [...outcomes.together, ...outcomes.varied];
  const all = [...main, ...outcomes.lists];
  const findings = gravest(all.flatMap((outcome) => outcome.findings));
  const testsOf = (some: Outcome[]): Test[] => some.map(({ test }) => test);
  const showing = testsOf(all.filter((outcome) => outcome.findings.some((finding) => findings.includes(finding))));
  if (findings[0]?.severity === 'error') return { verdict: 'bug', findings, reason: '', tests: showing };

  const doubt = doubtOf(rig, inquiry, outcomes);
  const reason = maskSecrets(doubt?.reason ?? '');
  if (findings.length) return { verdict: 'bug', findings, reason, isBroken: doubt?.isBroken, tests: showing };
  const holding = testsOf(main.filter((outcome) => !outcome.doubt));
  if (doubt) {
    const doubted = testsOf(main.filter((outcome) => outcome.doubt === doubt));
    return {
      verdict: 'needs-setup',
      findings,
      reason,
      isBroken: doubt.isBroken,
      tests: doubted.length ? doubted : holding,
    };
  }
  const active = holding.filter(({ isIdle }) => !isIdle);
  const tests = active.length ? active : holding.slice(0, 1);
  return {
    verdict: 'holds',
    findings,
    reason: active.length ? maskSecrets(whatWasLeftOut(tests, outcomes.unplayed, inquiry)) : NOTHING_TO_TRY,
    depth: Math.min(...tests.map(({ depth }) => depth!)),
    unneeded: rig.plan.waivers.filter(({ law }) => !inquiry.excused.has(law)),
    tests,
  };
}

import type { Found } from '../../batch/plan-group';
import { indented } from '../../batch/text';
import { compareJudgements, type Comparison } from '../judge/comparison';
import type { Finding, Judgement, Severity } from '../judge/judgement';

/** Its `file` is from the working directory. */
export interface Row extends Found {
  judgement: Judgement;
  /** With `--since`, for one that does not hold: how it was judged at the merge base, or null if it was not. */
  before?: Judgement | null;
}

export const comparisonOf = ({ judgement, before = null }: Row): Comparison => compareJudgements(judgement, before);

/** With only the findings that are new. */
export const newPartOf = (row: Row): Row => ({
  ...row,
  judgement: { ...row.judgement, findings: comparisonOf(row).fresh },
});

/** Only with `--since` can a hook be worse off for needing set-up. */
export const lossOf = (row: Row): Severity | undefined =>
  row.before === undefined ? undefined : comparisonOf(row).loss;

export const severityOf = ({ judgement }: Row): Severity | undefined => judgement.findings[0]?.severity;

export const lawsOf = (findings: Finding[]): string[] => findings.map(({ law }) => law);

/** The same for one fault, be it under two laws or in two hooks. */
export const faultOf = ({ line, severity }: Finding): string | undefined =>
  line && `${severity} ${line.file}:${line.line}`;

function tellFault([first, ...others]: Finding[]): string[] {
  const { law, sentence, story, difference, advice } = first!;
  return [
    `${sentence} (law "${law}").`,
    '',
    ...story.split('\n'),
    '',
    ...(difference.startsWith(' ') ? difference.split('\n') : indented(difference)),
    '',
    ...advice,
    ...others.map((other) => `That line also breaks the law "${other.law}".`),
    `To waive it, write above the function: // jooks-allow ${lawsOf([first!, ...others]).join(', ')}: why`,
  ];
}

/** Each fault once, with an empty line between two. */
export function tellFindings(findings: Finding[]): string[] {
  const alike = (finding: Finding): Finding[] =>
    findings.filter((other) => other === finding || (faultOf(other) && faultOf(other) === faultOf(finding)));
  const faults = findings.filter((finding) => alike(finding)[0] === finding).map(alike);
  return faults.flatMap((fault, index) => [...(index ? [''] : []), ...tellFault(fault)]);
}

/** What needs set-up or was left out, and the waivers that can go. */
export function remarksOn({ judgement: { reason, unneeded = [] } }: Row): string {
  const waivers = unneeded.map(
    ({ law, line }) => `The waiver of "${law}" at line ${line} is not needed, and can be removed.`,
  );
  return [reason, ...waivers].filter(Boolean).join(' ');
}

export function asJson(row: Row): object {
  const { file, hook, line, judgement, before } = row;
  const { verdict, findings, depth } = judgement;
  const reason = [...tellFindings(findings), remarksOn(row)].filter(Boolean).join('\n');
  return {
    file,
    hook,
    verdict,
    laws: lawsOf(findings),
    reason,
    line,
    depth,
    severity: severityOf(row),
    before: before && before.verdict,
  };
}

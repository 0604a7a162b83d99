import { appendFileSync } from 'node:fs';
import { isOnGitHub, withAnnotations } from '../batch/annotations';
import { Progress } from '../batch/progress';
import { Diff } from '../diff/command';
import { annotationsOf, asJson, printReport } from '../diff/report';
import { EXIT, withScratch, type Flags } from './shared';

/** Each line is indented, so that Markdown takes all of it for text. */
function addToSummary(report: string): void {
  const file = process.env.GITHUB_STEP_SUMMARY;
  if (file) appendFileSync(file, `\n### jooks diff\n\n${report.replace(/^/gm, '    ')}\n`);
}

export function runDiff(paths: string[], flags: Flags, ref: string): Promise<number> {
  const progress = new Progress(!!flags.json);
  return withScratch(progress, async (scratch) => {
    const outcome = await new Diff(paths, ref, flags.wrapper, scratch, progress).run();
    const { rows, notes } = outcome;
    const verdicts = new Set(rows.map(({ verdict }) => verdict));
    const isNoneCompared = verdicts.size === 1 && verdicts.has('needs-setup');
    const status = isNoneCompared ? EXIT.unable : flags['exit-code'] && verdicts.has('differs') ? EXIT.found : EXIT.ok;
    const text = printReport(outcome, ref);
    if (isOnGitHub()) addToSummary(text);
    if (!flags.json) return { status, report: isOnGitHub() ? withAnnotations(text, annotationsOf(rows)) : text };
    for (const note of notes) progress.tell(note);
    return { status, report: JSON.stringify(rows.map(asJson), null, 2) };
  });
}

import { isOnGitHub, withAnnotations } from '../batch/annotations';
import { Progress } from '../batch/progress';
import { fitted } from '../batch/text';
import { Scan } from '../scan/command';
import { annotationsOf, printReport } from '../scan/report/report';
import { asJson, lossOf, newPartOf, severityOf, type Row } from '../scan/report/row';
import { EXIT, say, withScratch, type Flags } from './shared';

function statusOf(rows: Row[], { strict, since }: Flags): number {
  const severities = rows.map((row) => severityOf(newPartOf(row)));
  if ([...severities, ...rows.map(lossOf)].includes('error') || (strict && severities.includes('warning')))
    return EXIT.found;
  const isNoneJudged = since === undefined && rows.every(({ judgement }) => judgement.verdict === 'needs-setup');
  return isNoneJudged ? EXIT.unable : EXIT.ok;
}

function reportOf(scan: Scan, progress: Progress, { json, since }: Flags): string {
  const { rows, notes } = scan;
  if (json) {
    for (const note of notes) progress.tell(fitted(note.split('\n')));
    return JSON.stringify(rows.map(asJson), null, 2);
  }
  const report = printReport(scan, since);
  return isOnGitHub() && (rows.length || notes.length) ? withAnnotations(report, annotationsOf(rows)) : report;
}

export function runScan(paths: string[], flags: Flags): Promise<number> {
  const { write = false, components = false, json = false, since, wrapper } = flags;
  const progress = new Progress(json);
  return withScratch(progress, async (scratch) => {
    const scan = new Scan({ write, components, since, wrapper }, scratch, progress);
    scratch.onStop = () => {
      const untold = since === undefined ? '' : ' A bug counts as new until the merge base has been run.';
      progress.tell(`Stopped after ${progress.count}.${untold}`);
      if (scan.rows.length) say(reportOf(scan, progress, flags));
    };
    await scan.run(paths);
    return { report: reportOf(scan, progress, flags), status: statusOf(scan.rows, flags) };
  });
}

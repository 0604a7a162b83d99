import { isOnGitHub, withAnnotations } from '../batch/annotations';
import { Progress } from '../batch/progress';
import { fitted } from '../batch/text';
import { Scan } from '../scan/command';
import { annotationsOf, printPassedOver, printReport } from '../scan/report/report';
import { asJson, severityOf, type Row } from '../scan/report/row';
import { EXIT, say, withScratch, type Flags } from './shared';

function statusOf(rows: Row[], isStrict: boolean): number {
  if (rows.map(severityOf).some((severity) => severity === 'error' || (severity && isStrict))) return EXIT.found;
  return rows.length && rows.every(({ judgement }) => judgement.verdict === 'needs-setup') ? EXIT.unable : EXIT.ok;
}

function reportOf({ rows, written, passedOver }: Scan, { json, since }: Flags): string {
  if (json) return JSON.stringify(rows.map(asJson), null, 2);
  if (!rows.length)
    return fitted(
      [`No change since ${since} reaches a hook, so none was scanned.`, printPassedOver(passedOver)].filter(Boolean),
    );
  const report = printReport(rows, written, passedOver);
  return isOnGitHub() ? withAnnotations(report, annotationsOf(rows)) : report;
}

export function runScan(paths: string[], flags: Flags): Promise<number> {
  const { write = false, components = false, json = false, strict = false, since, wrapper } = flags;
  const progress = new Progress(json);
  return withScratch(progress, async (scratch) => {
    const scan = new Scan({ write, components, since, wrapper }, scratch, progress);
    scratch.onStop = () => {
      progress.tell(`Stopped after ${progress.count}.`);
      if (scan.rows.length) say(reportOf(scan, flags));
    };
    await scan.run(paths);
    return { report: reportOf(scan, flags), status: statusOf(scan.rows, strict) };
  });
}

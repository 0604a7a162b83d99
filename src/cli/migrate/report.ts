import path from 'node:path';
import { escapeControls as printable } from '../../env/plain';
import type { Outcome } from '.';

const CLEANUP_ADVICE = `If your runner has no globals (Vitest's default, node:test), add this to a set-up file. The original's
cleanup does not unmount Jooks's hooks, so without it they stay mounted from one test to the next.

  import { configure } from 'jooks';
  import { afterEach, beforeEach } from 'vitest';

  configure({ beforeEach, afterEach });`;

export function printReport(outcomes: Outcome[], write: boolean): string {
  const nameOf = ({ file }: Outcome): string => printable(path.relative('.', file));
  const rows = (detail: (outcome: Outcome) => string | undefined): string[] =>
    outcomes.filter(detail).map((outcome) => `  ${nameOf(outcome)}: ${printable(detail(outcome)!)}`);
  const moved = rows((each) => each.moved.map(({ from, to }) => `${from} → ${to}`).join('; '));
  const left = rows((each) => each.left.join('; '));
  const failed = rows((each) => each.failure);
  const section = (title: string, lines: string[]): string[] => (lines.length ? [[title, ...lines].join('\n')] : []);

  const needsCleanup = outcomes.some((each) => each.kept.includes('cleanup') || each.importsRunner);
  const configuring = outcomes.filter((each) => each.kept.includes('configure')).map((each) => `  ${nameOf(each)}`);
  const advice = [
    ...(needsCleanup ? [CLEANUP_ADVICE] : []),
    ...section(
      "These configure the original. Give Jooks's configure the same asyncUtilTimeout and reactStrictMode:",
      configuring,
    ),
  ];
  const summary = `${moved.length} ${write ? 'moved' : 'to move'}, ${left.length} left, ${failed.length} failed.`;
  return [
    ...section(write ? 'Moved:' : 'Would move:', moved),
    ...section('Left:', left),
    ...section('Failed, and not changed:', failed),
    ...(moved.length ? advice : []),
    moved.length && !write ? `${summary} Nothing was written: add --write.` : summary,
  ].join('\n\n');
}

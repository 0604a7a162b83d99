// Before any trial, one test shows whether the runner can play it, and whether the wrapper mounts.
import path from 'node:path';
import type { Import } from '../plan/plan';
import type { Launcher } from '../project/launcher';
import type { Layout } from '../project/layout';
import { findPackage } from '../project/packages';
import { Problem } from '../project/problem';
import type { Note } from '../trial/protocol';
import type { TestStyle } from '../write/style';
import { playBatch } from './batch';

const LINES_QUOTED = 25;

/** A problem that another way of starting the runner may not have. */
export class StartProblem extends Problem {
  constructor(launcher: Launcher, failure: string, output: string) {
    super(
      `scan started "${String(launcher)}" in ${launcher.root}, which ${failure}. If your own tests pass, scan has not found how you start ` +
        `them: it follows the "test" script as far as jest, vitest or react-scripts, and cannot use a real browser. It said:\n` +
        output.trim().split('\n').slice(0, LINES_QUOTED).join('\n'),
    );
  }
}

/** Gives `style`, with the environment to ask for if the project's own has no document and one is installed. */
export async function probe(
  launcher: Launcher,
  layout: Layout,
  style: TestStyle,
  wrapper: Import | undefined,
): Promise<TestStyle> {
  let answer: Note | undefined;
  const { output } = await playBatch(launcher, [{ layout, style, plans: [], wrapper }], (note) => (answer ??= note));
  if (answer?.kind !== 'probe') throw new StartProblem(launcher, 'could not run a test that imports jooks', output);
  const installed = Object.entries(launcher.command.runner.environments).find(([, name]) =>
    findPackage(name, launcher.root),
  );
  if (installed && !answer.hasDocument && !style.environment) {
    const withDocument = { ...style, environment: installed[0] };
    return wrapper ? probe(launcher, layout, withDocument, wrapper) : withDocument;
  }
  if (answer.fault) throw new Problem(`The wrapper ${path.relative('.', wrapper!.module)} ${answer.fault}`);
  return style;
}

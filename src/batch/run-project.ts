// Finds how one package's runner is started and where it takes tests, and has it play that package's tasks.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { TestStyle } from '../harness/plan/style';
import { Launcher } from '../project/launcher';
import { findLayouts, type Layout } from '../project/layout';
import { findPackage } from '../project/packages';
import { Problem } from '../project/problem';
import type { Project } from '../project/project';
import type { Scratch } from '../project/scratch';
import type { Ending, Task } from '../trial/protocol';
import type { Stage } from './batch';
import { groupBy } from './group-by';
import { playAll } from './play-all';
import type { Progress } from './progress';
import { Probe, StartProblem } from './probe';

export interface Styled {
  task: Task;
  style: TestStyle;
}

/** It has no layout if the runner takes no test for it. */
export interface Played<Outcome> {
  ending: Ending<Outcome>;
  style: TestStyle;
  layout?: Layout;
}

export interface Venue<Outcome> {
  scratch: Scratch;
  progress: Progress;
  /** The file in Jooks's package that plays the tasks. */
  script: string;
  /** How many such runs go on at once. */
  among?: number;
  /** One that does not load may be told of again, from the runner's next project. */
  onPlayed(index: number, played: Played<Outcome>): void;
}

interface Placed extends Styled {
  index: number;
  /** One for each of the runner's projects that it has yet to be tried in. */
  layouts: Layout[];
  ending?: Ending<unknown>;
  problem?: Problem;
}

const folderOf = ({ task }: Styled): string => path.dirname(task.plan.hook.module);

/** It must be the project's own copy, which finds the project's React. */
function installedScript(script: string, hook: Styled, root: string): string {
  const installed = findPackage('jooks', folderOf(hook));
  if (!installed) throw new Problem(`The tests import jooks, which is not installed for ${root}. Install it there.`);
  const file = path.join(installed, 'dist', script);
  try {
    if (readFileSync(file).equals(readFileSync(path.join(__dirname, script)))) return file;
  } catch {
    // It is an older one, or another author's.
  }
  throw new Problem(`${installed} is another build of Jooks than this command. Run that one: npx jooks, in ${root}.`);
}

async function place(launcher: Launcher, all: Styled[]): Promise<Placed[]> {
  const sources = all.map((each) => ({ folder: folderOf(each), isTyped: each.style.isTyped }));
  const { layouts, output } = await findLayouts(launcher, sources);
  if (layouts.every(({ length }) => !length))
    throw new StartProblem(
      launcher,
      `takes no file for a test, in ${sources[0]!.folder} or in a folder of tests`,
      output,
    );
  return all.map((each, index) => ({ ...each, index, layouts: layouts[index]! }));
}

/** A hook in JavaScript gets a test in TypeScript, where the runner takes no other. */
const styleIn = ({ isTyped }: Layout, style: TestStyle): TestStyle =>
  isTyped ? { ...style, isTyped, isCommonJs: false } : style;

/** Tries each hook in its next project. They all have the same, and the same style. */
async function tryNextProject<Outcome>(
  stage: Stage,
  hooks: [Placed, ...Placed[]],
  venue: Venue<Outcome>,
): Promise<void> {
  const placed = hooks.map(({ task, layouts }) => ({ task, layout: layouts.shift()! }));
  const { task, layout } = placed[0]!;
  const probe = new Probe(stage.launcher, styleIn(layout, hooks[0].style), task.plan.wrapper, (text) =>
    venue.progress.tell(text),
  );
  try {
    await playAll(stage, probe, placed, (id, ending) => {
      const hook = hooks[id]!;
      if (hook.ending && ending.stop?.cause === 'unloaded') return;
      if (!hook.ending) venue.progress.noteDone();
      hook.ending = ending;
      venue.onPlayed(hook.index, { ending: ending as Ending<Outcome>, style: probe.style, layout: placed[id]!.layout });
    });
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    for (const hook of hooks) hook.problem ??= error;
  }
}

async function playWith<Outcome>(stage: Stage, all: Styled[], venue: Venue<Outcome>): Promise<void> {
  const hooks = await place(stage.launcher, all);
  for (const hook of hooks.filter(({ layouts }) => !layouts.length)) {
    const reason = `The runner takes no file for a test, in ${path.relative('.', folderOf(hook))} or in a folder of tests. Add that folder to its configuration.`;
    venue.onPlayed(hook.index, { ending: { stop: { cause: 'failed', reason } }, style: hook.style });
  }
  const isOpen = ({ layouts, ending }: Placed): boolean =>
    layouts.length > 0 && (!ending || ending.stop?.cause === 'unloaded');
  while (hooks.some(isOpen)) {
    for (const alike of groupBy(hooks.filter(isOpen), ({ layouts: [next], style }) => [
      next!.project.id,
      styleIn(next!, style),
    ])) {
      await tryNextProject(stage, alike, venue);
      const failed = alike.find((hook) => !hook.ending && !isOpen(hook));
      if (failed) throw failed.problem!;
    }
  }
}

export async function runProject<Outcome>(
  { root, commands }: Project,
  all: Styled[],
  venue: Venue<Outcome>,
): Promise<void> {
  if (!all.length) return;
  venue.progress.noteFound(all.length);
  const [script] = groupBy(all, folderOf).map(([hook]) => installedScript(venue.script, hook, root));
  let first: StartProblem | undefined;
  for (const command of commands) {
    try {
      const launcher = new Launcher(root, command, venue.scratch, venue.among);
      return await playWith({ launcher, script: script! }, all, venue);
    } catch (error) {
      if (!(error instanceof StartProblem)) throw error;
      first ??= error;
    }
  }
  throw first!;
}

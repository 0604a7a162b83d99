// Finds how one package's runner is started and where it takes tests, and has it judge that package's plans.
import path from 'node:path';
import type { Plan } from '../../harness/plan/plan';
import { Launcher } from '../../project/launcher';
import { findLayouts, type Layout } from '../../project/layout';
import { findPackage } from '../../project/packages';
import { Problem } from '../../project/problem';
import type { Project } from '../../project/project';
import type { Scratch } from '../../project/scratch';
import type { TestStyle } from '../write/style';
import type { Judged } from '../write/write';
import { groupBy } from './group-by';
import { judgeAll } from './judge-all';
import { Probe, StartProblem } from './probe';

export interface Planned {
  plan: Plan;
  style: TestStyle;
}

interface Placed extends Planned {
  /** One for each of the runner's projects that it has yet to be tried in. */
  layouts: Layout[];
  judged?: Judged;
  problem?: Problem;
}

async function place(launcher: Launcher, all: Planned[]): Promise<Placed[]> {
  const sources = all.map(({ plan, style }) => ({ folder: path.dirname(plan.hook.module), isTyped: style.isTyped }));
  const { layouts, output } = await findLayouts(launcher, sources);
  const lost = sources.find((_, index) => !layouts[index]!.length);
  if (lost)
    throw new StartProblem(
      launcher,
      `would not run a file that ends in .test.${lost.isTyped ? 'ts' : 'js'}, in ${lost.folder} or in a folder of tests`,
      output,
    );
  return all.map((planned, index) => ({ ...planned, layouts: layouts[index]! }));
}

/** Tries each hook in its next project. They all have the same, and the same style. */
async function tryNextProject(whole: Launcher, hooks: [Placed, ...Placed[]], onProgress: () => void): Promise<void> {
  const placed = hooks.map(({ plan, layouts }) => ({ plan, layout: layouts.shift()! }));
  const { plan, layout } = placed[0]!;
  const launcher = whole.selecting(layout.selection);
  try {
    const probe = new Probe(launcher, hooks[0].style, plan.wrapper);
    const judgements = await judgeAll(launcher, probe, placed, onProgress);
    hooks.forEach((hook, index) => {
      const judgement = judgements[index]!;
      if (!hook.judged || !judgement.isUnloaded) hook.judged = { ...placed[index]!, style: probe.style, judgement };
    });
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    for (const hook of hooks) hook.problem ??= error;
  }
}

async function judgeWith(launcher: Launcher, all: Planned[], onProgress: () => void): Promise<Judged[]> {
  const hooks = await place(launcher, all);
  const isOpen = ({ layouts, judged }: Placed): boolean =>
    layouts.length > 0 && (!judged || !!judged.judgement.isUnloaded);
  while (hooks.some(isOpen)) {
    for (const alike of groupBy(hooks.filter(isOpen), ({ layouts, style }) => [layouts[0]!.project, style])) {
      await tryNextProject(launcher, alike, onProgress);
      const failed = alike.find((hook) => !hook.judged && !isOpen(hook));
      if (failed) throw failed.problem!;
    }
  }
  return hooks.map(({ judged }) => judged!);
}

export async function runProject(
  { root, commands }: Project,
  all: Planned[],
  scratch: Scratch,
  onProgress: () => void,
): Promise<Judged[]> {
  if (!all.every(({ plan }) => findPackage('jooks', path.dirname(plan.hook.module))))
    throw new Problem(`The tests import jooks, which is not installed for ${root}. Install it there.`);
  let first: StartProblem | undefined;
  for (const command of commands) {
    try {
      return await judgeWith(new Launcher(root, command, scratch), all, onProgress);
    } catch (error) {
      if (!(error instanceof StartProblem)) throw error;
      first ??= error;
    }
  }
  throw first!;
}

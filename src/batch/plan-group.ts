// Finds what is to be scanned in a group of files, and guesses a plan for each.
import path from 'node:path';
import { declarationOf, findHooks, hookNamesIn, isNamedForAHook, type Hook } from '../harness/guess/hooks';
import { Modules, type Aliased } from '../harness/reading/modules';
import { Planner } from '../harness/guess/plan';
import { GUESS_LIMITS, GuessTooLarge } from '../harness/guess/values';
import type { Compiler } from '../project/compiler';
import { findPackage, isModulePackage, readText } from '../project/packages';
import { Problem } from '../project/problem';
import type { Project } from '../project/project';
import type { Plan } from '../harness/plan/plan';
import type { TestStyle } from '../harness/plan/style';
import { throwIfItMatters, type SourceGroup } from './sources';

export interface Selection {
  wrapper: string | undefined;
  /** Whether to take the components that have state, or `all` that are exported. */
  components: boolean | 'all';
  /** Whether the files are the merge base's, which are taken whatever the change reaches. */
  isFormer?: boolean;
}

/** Whether a file is wanted, or a hook that it exports and that `home` declares. */
export type Wants = (file: string, home?: string) => boolean;

/** A hook or a component. `line` is where `file` declares or exports it. */
export interface Found {
  file: string;
  line: number;
  hook: string;
  isComponent?: boolean;
  /** The text of its declaration. */
  source?: string;
}

/** One that cannot be played. */
export interface Unplanned {
  found: Found;
  reason: string;
  isUnparsed?: boolean;
}

export interface Planned {
  found: Found;
  plan: Plan;
  style: TestStyle;
}

export interface PlannedGroup {
  planned: Planned[];
  unplanned: Unplanned[];
  aliased: Aliased[];
  /** How many were left out for want of `--components`. */
  passedOver: number;
}

const TOO_LARGE = `Its arguments are too large to guess: the limit is ${GUESS_LIMITS.partsOfOne} values and ${GUESS_LIMITS.levels} levels in each. Write its explore() test by hand.`;

function styleOf({ root, runner }: Project, file: string, compiler: Compiler): TestStyle {
  const isTyped = /\.[cm]?tsx?$/.test(file);
  const isModule = isModulePackage(path.dirname(file));
  const hasImports = !!(compiler.sourceFile(file) as { externalModuleIndicator?: unknown }).externalModuleIndicator;
  return {
    isTyped,
    isCommonJs: runner.name === 'jest' && !isTyped && !isModule && !hasImports,
    needsExtensions: isModule && (compiler.needsExtensions || !isTyped),
    runnerModule: runner.name === 'jest' ? findPackage('@jest/globals', root) && '@jest/globals' : 'vitest',
  };
}

function unparsedIn(file: string, error: string, components: boolean): Unplanned[] {
  const names = hookNamesIn(readText(file));
  if (!names.length && (isNamedForAHook(file) || components)) names.push('');
  return names.map((hook) => ({
    found: { file, line: 1, hook },
    reason: `The file does not parse, at ${error} Mend it.`,
    isUnparsed: true,
  }));
}

function whyUnplanned(error: unknown): string {
  if (error instanceof Problem) throw error;
  if (error instanceof GuessTooLarge) return TOO_LARGE;
  return `Its types could not be read: ${String(error)}. Write its explore() test by hand.`;
}

function fill(
  group: PlannedGroup,
  { project, files }: SourceGroup,
  compiler: Compiler,
  selection: Selection,
  wants: Wants,
): void {
  const { wrapper, components } = selection;
  const modules = new Modules(compiler);
  const planner = new Planner(compiler, modules, wrapper, components === 'all');
  function add(hook: Hook): void {
    const { module: file, name, component } = hook;
    const found = { file, ...declarationOf(compiler, hook), hook: name, isComponent: !!component };
    if (component?.obstacle) return void group.unplanned.push({ found, reason: component.obstacle });
    try {
      group.aliased.push(...modules.aliasedIn(file));
      group.planned.push({ found, plan: planner.plan(hook), style: styleOf(project, file, compiler) });
    } catch (error) {
      group.unplanned.push({ found, reason: whyUnplanned(error) });
    }
  }
  const errors = new Map(files.map((file) => [file, compiler.syntaxError(file)]));
  for (const [file, error] of errors) if (error) group.unplanned.push(...unparsedIn(file, error, !!components));
  const onFailure = (file: string, hook: string, error: unknown): void =>
    void group.unplanned.push({ found: { file, line: 1, hook }, reason: whyUnplanned(error) });
  const parsed = files.filter((file) => !errors.get(file));
  for (const hook of findHooks(compiler, modules, parsed, onFailure, components === 'all')) {
    if (!wants(hook.module, hook.home)) continue;
    if (components || !hook.component) add(hook);
    else if (!hook.component.obstacle) group.passedOver++;
  }
}

export function planGroup(sources: SourceGroup, selection: Selection, wants: Wants): PlannedGroup {
  const group: PlannedGroup = { planned: [], unplanned: [], aliased: [], passedOver: 0 };
  const files = sources.files.filter((file) => wants(file));
  if (!files.length) return group;
  let compiler: Compiler | undefined;
  try {
    compiler = sources.configs.open(files, sources.config, sources.project.root);
    fill(group, { ...sources, files }, compiler, selection, wants);
  } catch (error) {
    throwIfItMatters(error, files, !!selection.components);
  } finally {
    compiler?.close();
  }
  return group;
}

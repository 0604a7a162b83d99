// Leaves the tests in the project. It never overwrites a file.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Modules } from '../../harness/guess/modules';
import type { Judgement } from '../trial/judgement';
import type { Import, Plan } from '../../harness/plan/plan';
import type { Compiler } from '../../project/compiler';
import type { Layout } from '../../project/layout';
import type { Runner } from '../../project/runner';
import type { Scratch } from '../../project/scratch';
import type { Aliases } from './aliases';
import { fixLint } from './lint';
import { format } from './format';
import type { TestStyle } from './style';
import { TestFile, TYPINGS, type Typing } from './test-file';
import { existingTests, TestNames } from './test-names';

export interface Judged {
  plan: Plan;
  judgement: Judgement;
  layout: Layout;
  style: TestStyle;
}

export interface Written {
  file: string;
  /** False if a file of that name was there. */
  isNew: boolean;
}

/** Opens the project's compiler on these files. */
type OpenCompiler = (files: string[]) => Compiler;

function chooseFiles(all: Judged[], open: OpenCompiler): string[] {
  const existing = all.flatMap(({ plan, layout }) => existingTests(plan.hook, layout));
  const compiler = existing.length ? open([...existing, ...all.map(({ plan }) => plan.hook.module)]) : undefined;
  const modules = compiler && new Modules(compiler);
  function subjectOf(test: string, { module, name }: Import): 'this' | 'another' | undefined {
    const symbolsIn = (file: string): unknown[] =>
      modules!
        .exportsOf(file)
        .filter((each) => each.name === name)
        .map(({ symbol }) => symbol);
    const imported = modules?.loadedBy(test).flatMap(symbolsIn) ?? [];
    if (!imported.length) return undefined;
    return symbolsIn(module).some((symbol) => imported.includes(symbol)) ? 'this' : 'another';
  }
  const names = new TestNames(subjectOf);
  const files = all.map(({ plan, layout }) => names.fileFor(plan.hook, layout));
  compiler?.close();
  return files;
}

/** The strictest typing with which each test type-checks. Copies of them are checked, where they will stand. */
function chooseTypings(tests: TestFile[], open: OpenCompiler, scratch: Scratch): Map<TestFile, Typing> {
  const typings = new Map<TestFile, Typing>(tests.map((test) => [test, 'exact']));
  let failing = tests;
  for (const next of TYPINGS.slice(1)) {
    if (!failing.length) break;
    const copies = failing.map(({ file }, index) => path.join(path.dirname(file), `${scratch.token}-${index}.ts`));
    failing.forEach((test, index) => scratch.create(copies[index]!, test.text(typings.get(test)!)));
    const compiler = open(copies);
    failing = failing.filter((_, index) => compiler.hasTypeErrors(copies[index]!));
    compiler.close();
    for (const copy of copies) scratch.remove(copy);
    for (const test of failing) typings.set(test, next);
  }
  return typings;
}

function writeNew(file: string, text: string): Written {
  try {
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, text, { flag: 'wx' });
    return { file, isNew: true };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    return { file, isNew: false };
  }
}

export async function writeTests(
  all: Judged[],
  runner: Runner,
  aliases: Aliases,
  open: OpenCompiler,
  scratch: Scratch,
): Promise<Written[]> {
  const files = chooseFiles(all, open);
  const tests = all.map(
    ({ style, plan, judgement }, index) => new TestFile(files[index]!, runner, style, plan, judgement, aliases),
  );
  const typings = chooseTypings(
    tests.filter(({ file }, index) => all[index]!.style.isTyped && !existsSync(file)),
    open,
    scratch,
  );
  const written: Written[] = [];
  for (const test of tests)
    written.push(writeNew(test.file, await format(test.text(typings.get(test) ?? 'exact'), test.file)));
  fixLint(written.filter(({ isNew }) => isNew).map(({ file }) => file));
  return written;
}

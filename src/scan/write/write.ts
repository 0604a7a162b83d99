// Leaves the tests in the project. It never overwrites a file.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { quoted } from '../../env/plain';
import { Modules } from '../../harness/reading/modules';
import type { Judgement } from '../judge/judgement';
import type { Import, Plan } from '../../harness/plan/plan';
import type { Layout } from '../../project/layout';
import type { Runner } from '../../project/runner';
import type { Scratch } from '../../project/scratch';
import type { Aliases } from './aliases';
import { fixLint } from './lint';
import { format } from './format';
import type { TestStyle } from '../../harness/plan/style';
import { TestFile } from './test-file';
import { chooseTypings, type OpenCompiler } from './typings';
import { existingTests, TestNames } from './test-names';

export interface Judged {
  plan: Plan;
  judgement: Judgement;
  layout: Layout;
  style: TestStyle;
}

export interface Written {
  file: string;
  /** Why it was not written, if it was not. */
  whyNot?: string;
}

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

async function writeNew(file: string, textOf: () => string): Promise<Written> {
  if (existsSync(file)) return { file, whyNot: 'exists, and was left as it is.' };
  try {
    const text = await format(textOf(), file);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, text, { flag: 'wx' });
    return { file };
  } catch (error) {
    return { file, whyNot: `could not be written: ${quoted(error)}.` };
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
  for (const test of tests) written.push(await writeNew(test.file, () => test.text(typings.get(test) ?? 'exact')));
  fixLint(
    written.filter(({ whyNot }) => !whyNot).map(({ file }) => file),
    scratch,
  );
  return written;
}

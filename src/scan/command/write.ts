// Leaves the tests in the project. It never overwrites a file.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Judgement } from '../trial/protocol';
import { openCompiler } from '../project/compiler';
import type { Hook } from '../guess/hooks';
import { findPackage, requireFrom } from '../project/project';
import type { Written } from '../report/report';
import type { Venue } from './rounds';
import { LOOSENESS, testFile, type Looseness } from '../write/test-file';

interface Prettier {
  resolveConfig(file: string, options: object): Promise<object | null>;
  format(text: string, options: object): string | Promise<string>;
}

async function format(text: string, file: string): Promise<string> {
  if (!findPackage('prettier', path.dirname(file))) return text;
  try {
    const prettier = requireFrom(path.dirname(file))('prettier') as Prettier;
    return await prettier.format(text, {
      ...(await prettier.resolveConfig(file, { editorconfig: true })),
      filepath: file,
    });
  } catch {
    // A plug-in may be missing. The test is laid out already.
    return text;
  }
}

interface Draft {
  file: string;
  text(looseness: Looseness): string;
  looseness: Looseness;
}

/** Gives each draft the least looseness with which it type-checks. Copies of them are checked, where they will stand. */
async function loosen(drafts: Draft[], { scratch }: Venue, config: string | undefined, root: string): Promise<void> {
  let unchecked = drafts;
  for (const next of LOOSENESS.slice(1)) {
    if (!unchecked.length) return;
    const copies = unchecked.map(({ file }, index) => path.join(path.dirname(file), `${scratch.token}-${index}.ts`));
    unchecked.forEach(({ text, looseness }, index) => scratch.create(copies[index]!, text(looseness)));
    const compiler = await openCompiler(copies, config, root, scratch);
    unchecked = unchecked.filter((_, index) => compiler.hasTypeErrors(copies[index]!));
    compiler.close();
    for (const copy of copies) scratch.remove(copy);
    for (const draft of unchecked) draft.looseness = next;
  }
}

export async function writeTests(
  venue: Venue,
  judged: Array<[Hook, Judgement]>,
  config: string | undefined,
  root: string,
): Promise<Written[]> {
  const { layout, dialect } = venue;
  const drafts: Draft[] = [];
  for (const [hook, judgement] of judged) {
    const nameFor = (count: number): string => layout(hook.file, `${hook.name}${count > 1 ? `.${count}` : ''}.scan`);
    let count = 1;
    // Two hooks of one name may share a folder of tests.
    while (drafts.some(({ file }) => file.toLowerCase() === nameFor(count).toLowerCase())) count++;
    const file = nameFor(count);
    drafts.push({ file, looseness: 'exact', text: (looseness) => testFile(dialect, file, hook, judgement, looseness) });
  }
  if (dialect.isTyped)
    await loosen(
      drafts.filter(({ file }) => !existsSync(file)),
      venue,
      config,
      root,
    );
  const written: Written[] = [];
  for (const { file, text, looseness } of drafts) {
    const formatted = await format(text(looseness), file);
    try {
      mkdirSync(path.dirname(file), { recursive: true });
      writeFileSync(file, formatted, { flag: 'wx' });
      written.push({ file, isNew: true });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
      written.push({ file, isNew: false });
    }
  }
  return written;
}

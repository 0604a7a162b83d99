import { readFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { entryFor, EXPORTS, packageOf, PACKAGES } from './entries';
import { readImports, type FoundImport } from './imports';
import { exitOnlyBetweenTasks } from '../../files/signals';
import { decode, replaceFile } from '../../files/text-file';
import { sourceFiles } from '../../files/walk';

const RENDERS_HOOKS = ['renderHook', 'renderHookAsync', 'createTestProxy'];

/** What became of one file. */
export interface Outcome {
  file: string;
  moved: Array<{ from: string; to: string }>;
  /** Why it still takes a hook renderer from an original. */
  left: string[];
  failure?: string;
  /** The names that it still takes from the originals. */
  kept: string[];
  /** Whether it imports its runner's functions, which suggests that they are not global. */
  importsRunner?: boolean;
}

function whyItStays(name: string, entry: string, imports: FoundImport[]): string | undefined {
  if (imports.some(({ opaque }) => opaque === 'mocked')) return `it mocks ${name}`;
  if (imports.some(({ opaque }) => opaque)) return `it uses the whole of ${name}`;
  const inner = imports.find(({ module }) => !PACKAGES[name]!.subpaths.test(module.slice(name.length)));
  if (inner) return `it imports ${inner.module}, which has no counterpart`;
  const lacking = new Set(imports.flatMap(({ names }) => names).filter((each) => !EXPORTS[entry]!.includes(each)));
  return lacking.size ? `it also takes ${[...lacking].join(', ')} from ${name}` : undefined;
}

/** Fills in `outcome`, and returns the new text. */
function rewrite(text: string, outcome: Outcome): string {
  const { imports, awaitsRenderHook, hostWithRef } = readImports(text, outcome.file);
  const edits: Array<FoundImport & { to: string }> = [];
  outcome.importsRunner = imports.some(({ module }) => module === 'vitest' || module === 'node:test');
  for (const name of Object.keys(PACKAGES)) {
    const own = imports.filter(({ module }) => packageOf(module) === name);
    const names = own.flatMap((each) => each.names);
    const mayRenderHooks =
      names.some((each) => RENDERS_HOOKS.includes(each)) || own.some(({ opaque }) => opaque === 'whole');
    const entry = mayRenderHooks && entryFor(name, outcome.file, awaitsRenderHook);
    const markup =
      hostWithRef && `its markup puts a ref on <${hostWithRef}>, and a stand-in has no text and no React events`;
    const reason = entry && (whyItStays(name, entry, own) ?? markup);
    if (reason) outcome.left.push(reason);
    if (!entry || reason) outcome.kept.push(...names);
    else {
      outcome.moved.push({ from: name, to: entry });
      edits.push(...own.map((each) => ({ ...each, to: entry + each.module.slice(name.length) })));
    }
  }
  return edits
    .sort((a, b) => b.start - a.start)
    .reduce((edited, { start, end, to }) => edited.slice(0, start) + to + edited.slice(end), text);
}

/** Spares most files the parser. Without its zero bytes, ASCII text is the same in every encoding. */
function mentionsPackage(bytes: Buffer): boolean {
  const text = bytes.toString('latin1').replaceAll('\0', '');
  return Object.keys(PACKAGES).some((name) => text.includes(name));
}

export async function migrate(paths: string[], write: boolean): Promise<Outcome[]> {
  if (write) exitOnlyBetweenTasks();
  const outcomes: Outcome[] = [];
  for (const { file, error } of sourceFiles(paths)) {
    await setImmediate();
    const blank = (): Outcome => ({ file: String(file), moved: [], left: [], kept: [] });
    const outcome = blank();
    let step = 'read';
    try {
      if (error) throw error;
      const bytes = readFileSync(file);
      if (!mentionsPackage(bytes)) continue;
      const { text, encode } = decode(bytes);
      step = 'parsed';
      const edited = rewrite(text, outcome);
      step = 'written';
      if (write && edited !== text) replaceFile(file, encode(edited));
      outcomes.push(outcome);
    } catch (cause) {
      outcomes.push({ ...blank(), failure: `it could not be ${step}: ${(cause as Error).message}` });
    }
  }
  return outcomes;
}

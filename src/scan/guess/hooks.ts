// Finds the hooks that files export.
import type { Compiler } from '../project/compiler';
import type { Export, Modules } from './modules';
import { fileOf } from './origins';
import { Shapes, type FunctionShape } from './shapes';

export interface Hook extends Export {
  shape: FunctionShape;
  /** The file that declares it. */
  home: string;
}

const HOOK_NAME = /^use[\p{Lu}\d]/u;

/** Spares the compiler the files that have no hook's name in their text or their path, and pass on no exports. */
export const mayExportHooks = (file: string, text: string): boolean =>
  /\buse[\p{Lu}\d]|\bexport\s*\*/u.test(text) || /\buse[\p{Lu}\d-]/u.test(file);

/** For a file that TypeScript cannot be asked about. */
export const hookNamesIn = (text: string): string[] =>
  [...text.matchAll(/\bexport\b[^;(=]*?\b(use[\p{Lu}\d][\p{ID_Continue}$]*)/gu)].map((match) => match[1]!);

/** Each hook once: under the file that declares it if that is among them, and else the first that exports it. */
export function findHooks(compiler: Compiler, modules: Modules, files: string[]): Hook[] {
  const shapes = new Shapes(compiler);
  const hooks: Hook[] = [];
  for (const found of files.flatMap((file) => modules.exportsOf(file))) {
    const shape = HOOK_NAME.test(found.name) && shapes.ofSymbol(found.symbol);
    if (!shape || shape.kind !== 'function') continue;
    const hook = { ...found, shape, home: fileOf(compiler, found.symbol) ?? found.module };
    const known = hooks.findIndex(({ symbol, name }) => symbol === found.symbol && name === found.name);
    if (known < 0) hooks.push(hook);
    else if (hook.module === hook.home && hooks[known]!.module !== hook.home) hooks[known] = hook;
  }
  return hooks;
}

// Which TypeScript, and which of its configurations, applies to a file.
import { parse } from 'jsonc-parser';
import { existsSync } from 'node:fs';
import path from 'node:path';
import type ts from 'typescript';
import { classicTypeScript } from './classic-typescript';
import type { Compiler, TypeScript } from './compiler';
import { nativeTypeScript } from './native-typescript';
import { findPackage, foldersUpFrom, readText, requireFrom } from './packages';
import { Problem } from './problem';
import type { Scratch } from './scratch';

/** Not every version of TypeScript gives these out. They are never inherited, so the file itself has them all. */
function referencesOf(config: string): string[] {
  const { references } = Object(parse(readText(config))) as { references?: unknown };
  return (Array.isArray(references) ? (references as Array<{ path?: string }>) : [])
    .map((reference) => path.resolve(path.dirname(config), String(reference?.path)))
    .map((target) => (target.endsWith('.json') ? target : path.join(target, 'tsconfig.json')))
    .filter((file) => existsSync(file));
}

/** Whether a file may declare types that others use without importing it. */
const isAmbient = (file: string): boolean =>
  /\.d\.[cm]?ts$/.test(file) || (existsSync(file) && /\bdeclare (global|module)\b/.test(readText(file)));

export class Configs {
  private readonly included = new Map<string, Set<string>>();

  constructor(private readonly typescript: TypeScript) {}

  /** The nearest tsconfig.json or jsconfig.json, or the one among its references that includes the file. */
  of(file: string): string | undefined {
    const nearest = [...foldersUpFrom(path.dirname(file))]
      .flatMap((folder) => ['tsconfig.json', 'jsconfig.json'].map((name) => path.join(folder, name)))
      .find((each) => existsSync(each));
    if (!nearest) return undefined;
    const configs = new Set([nearest]);
    for (const config of configs) {
      if (this.filesOf(config).has(file)) return config;
      for (const reference of referencesOf(config)) configs.add(reference);
    }
    // JavaScript is often in none. Then it goes with the TypeScript that is nearest to it.
    for (const folder of foldersUpFrom(path.dirname(file))) {
      const beside = [...configs].find((config) =>
        [...this.filesOf(config)].some((each) => each.startsWith(folder + path.sep)),
      );
      if (folder === path.dirname(nearest)) break;
      if (beside) return beside;
    }
    return this.filesOf(nearest).size ? nearest : (referencesOf(nearest)[0] ?? nearest);
  }

  open(files: string[], config: string | undefined, root: string): Compiler {
    const ambient = config ? [...this.filesOf(config)].filter(isAmbient) : [];
    return this.typescript.open([...new Set([...files, ...ambient])], config, config ? path.dirname(config) : root);
  }

  private filesOf(config: string): Set<string> {
    if (!this.included.has(config)) this.included.set(config, new Set(this.typescript.filesOf(config)));
    return this.included.get(config)!;
  }
}

/** With the TypeScript that code in `folder` would import. */
export async function loadConfigs(folder: string, scratch: Scratch): Promise<Configs> {
  const installed = findPackage('typescript', folder);
  if (!installed)
    throw new Problem(
      'scan reads your hooks with TypeScript, even plain JavaScript ones, and it is not installed. Run: npm install --save-dev typescript.',
    );
  const isClassic = existsSync(path.join(installed, 'lib/typescript.js'));
  return new Configs(
    isClassic
      ? classicTypeScript(requireFrom(folder)(installed) as typeof ts)
      : await nativeTypeScript(installed, scratch),
  );
}

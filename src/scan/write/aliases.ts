// A project that has an alias such as `@/` often forbids `../`. Its own imports show which folder each stands for.
import path from 'node:path';
import { literal } from '../../harness/plan/code';
import type { Aliased } from '../../harness/reading/modules';

const withoutEnding = (name: string): string[] =>
  name
    .replace(/(\.d)?\.[cm]?[jt]sx?$/, '')
    .replace(/[\\/]index$/, '')
    .split(/[\\/]/);

export class Aliases {
  /** By folder. */
  private readonly prefixes = new Map<string, string>();

  constructor(imports: Aliased[]) {
    for (const { specifier, file } of imports) {
      const [prefix, ...rest] = withoutEnding(specifier);
      const parts = withoutEnding(file);
      const folder = parts.slice(0, parts.length - rest.length).join(path.sep);
      const isAlias = rest.length > 0 && rest.join('/') === parts.slice(-rest.length).join('/');
      // Only a mark is sure to be an alias for all of its folder. A word could be a package's, with `exports`.
      if (isAlias && /^[@~#$]$/.test(prefix!)) this.prefixes.set(folder, prefix!);
    }
  }

  /** `relative` is the literal with which a test would import `module`. */
  instead(relative: string, module: string): string {
    const known = [...this.prefixes].find(([folder]) => module.startsWith(folder + path.sep));
    if (!known || !relative.startsWith('"../')) return relative;
    const inside = path.relative(known[0], path.dirname(module)).split(path.sep).filter(Boolean);
    return literal([known[1], ...inside, path.posix.basename(JSON.parse(relative) as string)].join('/'));
  }
}

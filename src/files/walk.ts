import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { ignoredByGit } from './git';
import { isIgnored, isRepository, rulesAbove, withRulesIn, type Rules } from './ignored';

const SKIPPED = new Set(['node_modules', '.git', '.hg', '.svn']);
const SOURCE = /\.[cm]?[jt]sx?$/i;
const SEPARATOR = Buffer.from(path.sep);

/** A path is bytes, because a name need not be valid UTF-8. */
export interface Found {
  file: Buffer;
  /** Set for a folder that could not be listed. */
  error?: unknown;
}

type OnLink = (link: Buffer) => unknown;

export const isMissing = (given: string): boolean => !existsSync(given);

function* below(folder: Buffer, above: Rules, byGit: Set<string> | undefined, onLink?: OnLink): Generator<Found> {
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true, encoding: 'buffer' });
  } catch (error) {
    return yield { file: folder, error };
  }
  const rules = entries.some(({ name }) => String(name) === '.gitignore') ? withRulesIn(above, String(folder)) : above;
  // Links are not followed: they may lead out of the project, or round in a circle.
  for (const entry of entries.sort((a, b) => Buffer.compare(a.name, b.name))) {
    const file = Buffer.concat([folder, SEPARATOR, entry.name]);
    if (byGit ? byGit.has(String(file)) : isIgnored(rules, String(file), entry.isDirectory())) continue;
    if (entry.isDirectory() && !SKIPPED.has(String(entry.name)) && !isRepository(String(file)))
      yield* below(file, rules, byGit, onLink);
    else if (entry.isFile() && SOURCE.test(String(entry.name))) yield { file };
    else if (entry.isSymbolicLink() && !SKIPPED.has(String(entry.name))) onLink?.(file);
  }
}

function* atOrBelow(real: string, onLink?: OnLink): Generator<Found> {
  const stats = statSync(real);
  const file = Buffer.from(real);
  if (stats.isDirectory()) yield* below(file, rulesAbove(real), ignoredByGit(real), onLink);
  else if (stats.isFile() && SOURCE.test(real)) yield { file };
}

/** The source files at or below `paths`, each once. What git ignores, and a nested repository, must be named. */
export function* sourceFiles(paths: string[], onLink?: OnLink): Generator<Found> {
  const seen = new Set<string>();
  for (const given of paths) {
    const real = realpathSync(given);
    if (path.relative('.', real).split(path.sep).includes('node_modules')) continue;
    for (const found of atOrBelow(real, onLink)) {
      const key = found.file.toString('latin1');
      if (!seen.has(key)) yield found;
      seen.add(key);
    }
  }
}

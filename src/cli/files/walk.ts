import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';

const SKIPPED = new Set(['node_modules', '.git', '.hg', '.svn']);
const SOURCE = /\.[cm]?[jt]sx?$/i;
const SEPARATOR = Buffer.from(path.sep);

/** A path is bytes, because a name need not be valid UTF-8. */
export interface Found {
  file: Buffer;
  /** Set for a folder that could not be listed. */
  error?: unknown;
}

export const isMissing = (given: string): boolean => !existsSync(given);

function* below(folder: Buffer): Generator<Found> {
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true, encoding: 'buffer' });
  } catch (error) {
    return yield { file: folder, error };
  }
  // Links are not followed: they may lead out of the project, or round in a circle.
  for (const entry of entries.sort((a, b) => Buffer.compare(a.name, b.name))) {
    const file = Buffer.concat([folder, SEPARATOR, entry.name]);
    if (entry.isDirectory() && !SKIPPED.has(String(entry.name))) yield* below(file);
    else if (entry.isFile() && SOURCE.test(String(entry.name))) yield { file };
  }
}

/** The source files at or below `paths`, each once. */
export function* sourceFiles(paths: string[]): Generator<Found> {
  const seen = new Set<string>();
  for (const given of paths) {
    const real = realpathSync(given);
    if (path.relative('.', real).split(path.sep).includes('node_modules')) continue;
    const stats = statSync(real);
    const file = Buffer.from(real);
    for (const found of stats.isDirectory() ? below(file) : stats.isFile() && SOURCE.test(real) ? [{ file }] : []) {
      if (seen.size < seen.add(found.file.toString('latin1')).size) yield found;
    }
  }
}

import { existsSync } from 'node:fs';
import path from 'node:path';
import { quoted } from '../env/plain';

/** The files that exist among those that `text` names, the runner's own aside. */
function filesIn(text: string): string[] {
  const isRunners = /[\\/]node_modules[\\/](@?jest|@?vite|ts-jest|babel-|@babel|jooks)|jooks-scan-/;
  return [...text.matchAll(/(?:^|[( ]|file:\/\/)((?:\/|[A-Z]:\\)[^\n:]*\.\w+)/gm)]
    .map((match) => match[1]!)
    .filter((file) => !isRunners.test(file) && existsSync(file));
}

/** The error, and unless that names it, the module in which it came: the first in its stack. */
export function loadingFailure(error: unknown): string {
  const { stack = '', id = '' } = Object(error) as { stack?: string; id?: string };
  const text = quoted(error);
  const [module] = filesIn(text).length ? [] : filesIn(`${id}\n${stack}`);
  return module ? `${path.relative('.', module)} fails with ${text}` : text;
}

#!/usr/bin/env node
import { parseArgs } from 'node:util';
import { escapeControls as printable } from '../env/plain';
import { migrate } from './migrate';
import { printReport } from './migrate/report';
import { isMissing } from './files/walk';

const HELP = `Usage: jooks migrate [--write] [paths…]

Moves hook tests to Jooks's drop-ins, by changing the module name in their imports and nothing else.
A file moves if it takes renderHook or createTestProxy from one of these, and nothing that Jooks lacks:

  @testing-library/react            @testing-library/react-native     vitest-browser-react
  @testing-library/react-hooks      test-react-hooks

  paths        Files and folders. The default is the current folder. node_modules is skipped. So are
               nested repositories and what git ignores, unless you name them.
  --write      Change the files. Without it, only say what would change.
  -h, --help   Show this.

Exit code: 0 if all went well, even with files left; 1 if a file could not be read, parsed or written;
2 if the command line is wrong.`;

const EXIT = { ok: 0, failedFiles: 1, usage: 2 };

function refuse(problem: string): number {
  console.error('%s', `jooks: ${printable(problem)}\nRun "jooks --help" for the usage.`);
  return EXIT.usage;
}

function main(): number {
  const options = { write: { type: 'boolean' }, help: { type: 'boolean', short: 'h' } } as const;
  let parsed;
  try {
    parsed = parseArgs({ options, allowPositionals: true });
  } catch (error) {
    return refuse((error as Error).message);
  }
  const [command, ...paths] = parsed.positionals;
  if (parsed.values.help) {
    console.log(HELP);
    return EXIT.ok;
  }
  if (command !== 'migrate') {
    return refuse(
      `${command ? `There is no command "${command}".` : 'A command is needed.'} The only one is "migrate".`,
    );
  }
  const missing = paths.find(isMissing);
  if (missing !== undefined) return refuse(`There is no file or folder "${missing}". Nothing was changed.`);

  const write = !!parsed.values.write;
  const outcomes = migrate(paths.length ? paths : ['.'], write);
  console.log('%s', printReport(outcomes, write));
  return outcomes.some(({ failure }) => failure) ? EXIT.failedFiles : EXIT.ok;
}

process.exitCode = main();

#!/usr/bin/env node
import { realpathSync, statSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { escapeControls as printable } from '../env/plain';
import { isMissing } from '../files/walk';
import { runDiff } from './diff';
import { migrate } from './migrate';
import { printReport as printMigration } from './migrate/report';
import { runScan } from './scan';
import { EXIT, say, type Flags } from './shared';

const HELP = `Usage: jooks scan [--write] [--json] [--strict] [--components] [--since ref] [--wrapper file] [paths…]
       jooks diff <ref> [--json] [--exit-code] [--wrapper file] [paths…]
       jooks migrate [--write] [paths…]

  paths          Files and folders. The default is the current folder. node_modules is skipped. So are
                 nested repositories and what git ignores, unless you name them.
  -h, --help     Show this.
  -v, --version  Show the version of Jooks.

scan finds bugs in the hooks that the files export. It writes an explore() test for each from its types, and
runs them with the project's own TypeScript and Jest or Vitest.

  --write      Keep the tests. Without it, nothing is left behind. No file is ever overwritten.
  --json       Print only an array of { file, hook, verdict, laws, reason, line }, with a depth for each that holds,
               and a severity for each bug.
  --strict     Fail for a warning too.
  --components Also scan the exported function components that have state, an effect or a memo.
  --since      Scan what has changed since the merge base with this ref, committed or not, and fail only for
               what that broke. --json then gives each row that does not hold its verdict "before".
  --wrapper    A module whose default export wraps every hook in its providers.

  Exit code: 0 if no bug was found, or only warnings; 1 if an error was;
  2 if no hook could be judged, or the command line is wrong.

diff shows what a change since the merge base with <ref> does to hooks and components, committed or not. It plays
the same stories on both versions, and prints the shortest that differs.

  --json       Print only an array of { file, hook, line, verdict, reason, unrun }.
  --exit-code  Exit with 1 if one differs.
  --wrapper    As for scan.

  Exit code: 0 if it ran; 2 if nothing could be compared, or the command line is wrong.

migrate moves hook tests to Jooks's drop-ins, by changing the module name in their imports and nothing else.
A file moves if it takes renderHook or createTestProxy from one of these, and nothing that Jooks lacks:

  @testing-library/react            @testing-library/react-native     vitest-browser-react
  @testing-library/react-hooks      test-react-hooks

  --write      Change the files. Without it, only say what would change.

  Exit code: 0 if all went well, even with files left; 1 if a file could not be read, parsed or written;
  2 if the command line is wrong.`;

const OPTIONS = {
  write: { type: 'boolean' },
  json: { type: 'boolean' },
  strict: { type: 'boolean' },
  components: { type: 'boolean' },
  since: { type: 'string' },
  'exit-code': { type: 'boolean' },
  wrapper: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

function refuse(problem: string): number {
  console.error('%s', `jooks: ${printable(problem)}\nRun "jooks --help" for the usage.`);
  return EXIT.unable;
}

async function runMigrate(paths: string[], { write = false }: Flags): Promise<number> {
  const outcomes = await migrate(paths, write);
  say(printMigration(outcomes, write));
  return outcomes.some(({ failure }) => failure) ? EXIT.found : EXIT.ok;
}

interface Command {
  run(paths: string[], flags: Flags, ref: string): Promise<number>;
  flags: string[];
}

const COMMANDS = new Map<string | undefined, Command>([
  ['scan', { run: runScan, flags: ['write', 'json', 'strict', 'components', 'since', 'wrapper'] }],
  ['diff', { run: runDiff, flags: ['json', 'exit-code', 'wrapper'] }],
  ['migrate', { run: runMigrate, flags: ['write'] }],
]);

async function main(): Promise<number> {
  let parsed;
  try {
    parsed = parseArgs({ options: OPTIONS, allowPositionals: true });
  } catch (error) {
    return refuse((error as Error).message);
  }
  const [name, ...paths] = parsed.positionals;
  if (parsed.values.help || parsed.values.version) {
    console.log(parsed.values.help ? HELP : (require('../../package.json') as { version: string }).version);
    return EXIT.ok;
  }
  const command = COMMANDS.get(name);
  if (!command)
    return refuse(
      `${name ? `There is no command "${name}".` : 'A command is needed.'} They are "scan", "diff" and "migrate".`,
    );
  const foreign = Object.keys(parsed.values).find((flag) => !command.flags.includes(flag));
  const [owner] = [...COMMANDS].find(([, { flags }]) => flags.includes(foreign!)) ?? [];
  if (foreign) return refuse(`--${foreign} is an option of "${owner}".`);
  const ref = name === 'diff' ? paths.shift() : '';
  if (ref === undefined) return refuse('diff needs a branch or a commit to compare with, as in: jooks diff main');
  const missing = paths.find(isMissing);
  if (missing !== undefined) return refuse(`There is no file or folder "${missing}". Nothing was changed.`);
  const { wrapper } = parsed.values;
  if (wrapper !== undefined && (isMissing(wrapper) || !statSync(wrapper).isFile()))
    return refuse(`--wrapper needs a file, and "${wrapper}" is none.`);
  return command.run(
    paths.length ? paths : ['.'],
    { ...parsed.values, wrapper: wrapper && realpathSync(wrapper) },
    ref,
  );
}

void main().then((status) => (process.exitCode = status));

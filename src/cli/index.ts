#!/usr/bin/env node
import { realpathSync, statSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { escapeControls as printable } from '../env/plain';
import { git } from '../files/git';
import { isMissing } from '../files/walk';
import { migrate } from './migrate';
import { printReport as printMigration } from './migrate/report';
import { Scan } from '../scan/command';
import { Problem } from '../project/problem';
import { withAnnotations } from '../scan/report/annotations';
import { Progress } from '../scan/report/progress';
import { printJson, printPassedOver, printReport as printScan } from '../scan/report/report';
import { Scratch } from '../project/scratch';

const HELP = `Usage: jooks scan [--write] [--json] [--components] [--since ref] [--wrapper file] [paths…]
       jooks migrate [--write] [paths…]

  paths          Files and folders. The default is the current folder. node_modules is skipped. So are
                 nested repositories and what git ignores, unless you name them.
  -h, --help     Show this.
  -v, --version  Show the version of Jooks.

scan finds bugs in the hooks that the files export. It writes an explore() test for each from its types, and
runs them with the project's own TypeScript and Jest or Vitest.

  --write      Keep the tests. Without it, nothing is left behind. No file is ever overwritten.
  --json       Print only an array of { file, hook, verdict, laws, reason, line }, with a depth for each that holds.
  --components Also scan the exported function components that have state, an effect or a memo.
  --since      Scan only what a change since the merge base with this ref can reach, committed or not.
  --wrapper    A module whose default export wraps every hook in its providers.

  Exit code: 0 if no bug was found; 1 if one was; 2 if no hook could be judged, or the command line is wrong.

migrate moves hook tests to Jooks's drop-ins, by changing the module name in their imports and nothing else.
A file moves if it takes renderHook or createTestProxy from one of these, and nothing that Jooks lacks:

  @testing-library/react            @testing-library/react-native     vitest-browser-react
  @testing-library/react-hooks      test-react-hooks

  --write      Change the files. Without it, only say what would change.

  Exit code: 0 if all went well, even with files left; 1 if a file could not be read, parsed or written;
  2 if the command line is wrong.`;

const EXIT = { ok: 0, found: 1, unable: 2 };
const OPTIONS = {
  write: { type: 'boolean' },
  json: { type: 'boolean' },
  components: { type: 'boolean' },
  since: { type: 'string' },
  wrapper: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

interface Flags {
  write?: boolean;
  json?: boolean;
  components?: boolean;
  since?: string;
  wrapper?: string;
}

function refuse(problem: string): number {
  console.error('%s', `jooks: ${printable(problem)}\nRun "jooks --help" for the usage.`);
  return EXIT.unable;
}

async function runMigrate(paths: string[], { write = false, ...others }: Flags): Promise<number> {
  const given = Object.keys(others).map((name) => `--${name}`);
  if (given.length)
    return refuse(`${given.join(' and ')} ${given.length > 1 ? 'are options' : 'is an option'} of "scan".`);
  const outcomes = await migrate(paths, write);
  console.log('%s', printMigration(outcomes, write));
  return outcomes.some(({ failure }) => failure) ? EXIT.found : EXIT.ok;
}

function reportOf({ rows, written, passedOver }: Scan, since = ''): string {
  if (!rows.length)
    return `No change since ${printable(since)} reaches a hook, so none was scanned. ${printPassedOver(passedOver)}`.trim();
  const report = printScan(rows, written, passedOver);
  const { GITHUB_ACTIONS, GITHUB_WORKSPACE } = process.env;
  if (!GITHUB_ACTIONS || GITHUB_ACTIONS === 'false') return report;
  return withAnnotations(report, rows, GITHUB_WORKSPACE ?? git('.', 'rev-parse', '--show-toplevel')?.trim() ?? '.');
}

async function runScan(
  paths: string[],
  { write = false, components = false, json = false, since, wrapper }: Flags,
): Promise<number> {
  if (wrapper !== undefined && (isMissing(wrapper) || !statSync(wrapper).isFile()))
    return refuse(`--wrapper needs a file, and "${wrapper}" is none.`);
  const scratch = new Scratch();
  const progress = new Progress(json);
  const scan = new Scan({ write, components, since, wrapper: wrapper && realpathSync(wrapper) }, scratch, progress);
  let problem: unknown;
  await scan.run(paths).catch((error: unknown) => (problem = error));
  await scratch.sweep();
  progress.show('');
  if (problem) {
    // Anything else would end the process with the status that means a bug.
    const text = problem instanceof Problem ? problem.message : `The scan failed: ${(problem as Error).stack}`;
    console.error('%s', `jooks: ${text.split('\n').map(printable).join('\n')}`);
    return EXIT.unable;
  }
  console.log('%s', json ? printJson(scan.rows) : reportOf(scan, since));
  const verdicts = scan.rows.map(({ judgement }) => judgement.verdict);
  if (verdicts.includes('bug')) return EXIT.found;
  return verdicts.includes('holds') || !verdicts.length ? EXIT.ok : EXIT.unable;
}

const COMMANDS = new Map<string | undefined, (paths: string[], flags: Flags) => Promise<number>>([
  ['scan', runScan],
  ['migrate', runMigrate],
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
    return refuse(`${name ? `There is no command "${name}".` : 'A command is needed.'} They are "scan" and "migrate".`);
  const missing = paths.find(isMissing);
  if (missing !== undefined) return refuse(`There is no file or folder "${missing}". Nothing was changed.`);
  return command(paths.length ? paths : ['.'], parsed.values);
}

void main().then((status) => (process.exitCode = status));

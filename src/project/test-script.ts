// How a package's own script starts its runner.
import path from 'node:path';
import { parse } from 'shell-quote';
import { flagNameOf, type Runner } from './runner';

export interface TestCommand {
  runner: Runner;
  /** The key of `runner.commands`. */
  command: string;
  variables: Record<string, string>;
  /** A program that starts the runner in turn, such as `dotenv -e .env.test --`. */
  prefix: string[];
  nodeFlags: string[];
  /** Each flag that is kept, with its values. */
  flags: string[][];
}

type Variables = TestCommand['variables'];

/** These only find the command, or set the variables that follow them. */
const TRANSPARENT = new Set([
  'npx',
  'yarn',
  'pnpm',
  'pnpx',
  'bunx',
  'npm',
  'exec',
  'run',
  'cross-env',
  'env',
  'export',
]);
/** The only other programs of a script that scan runs. Any other might take the runner's path for a file to act on. */
const LAUNCHERS = new Set(['dotenv', 'dotenvx', 'env-cmd']);
const ASSIGNMENT = /^([A-Za-z_]\w*)=([^]*)$/;

export const bareCommand = (runner: Runner): TestCommand => ({
  runner,
  command: runner.name,
  variables: {},
  prefix: [],
  nodeFlags: [],
  flags: [],
});

/** The words of each command in a script. */
function commandsIn(script: string, root: string): string[][] {
  const commands: string[][] = [[]];
  for (const entry of parse(script, { ...process.env, PWD: root })) {
    if (typeof entry === 'string') commands.at(-1)!.push(entry);
    else if ('pattern' in entry) commands.at(-1)!.push(entry.pattern);
    else commands.push([]);
  }
  return commands;
}

function keptFlags({ flags }: Runner, words: string[]): string[][] {
  const given: string[][] = [];
  for (const word of words) {
    if (word.startsWith('-')) given.push([word]);
    else given.at(-1)?.push(word);
  }
  return given.flatMap(([flag, ...values]) => {
    const count = flags[flagNameOf(flag!)];
    if (count === undefined) return [];
    if (flag!.includes('=')) return [[flag!]];
    // With a space, a flag that takes many values would take the scan's own arguments too.
    if (count === 'many') return values.map((value) => [`${flag}=${value}`]);
    return [[flag!, ...values.slice(0, count)]];
  });
}

/** What to run in front of the runner. Undefined if these words make its name a mere argument, as in `rm -r jest`. */
function prefixOf(before: string[]): string[] | undefined {
  const start = before.findIndex((word) => !TRANSPARENT.has(word) && !word.startsWith('-'));
  if (start < 0) return [];
  if (LAUNCHERS.has(before[start]!))
    return before.slice(start, before.includes('--') ? before.indexOf('--') + 1 : undefined);
  return before.at(-1) === '--' ? [] : undefined;
}

function runnerCommand(runners: Runner[], words: string[], variables: Variables): TestCommand | undefined {
  for (const [at, word] of words.entries()) {
    const command = path.basename(word).replace(/\.[cm]?js$/, '');
    const runner = runners.find(({ commands }) => Object.hasOwn(commands, command));
    const args = words.slice(at + 1);
    if (!runner?.commands[command]!.every((first) => args.includes(first)) || args.includes('--clearCache')) continue;
    const before = words.slice(0, at);
    const nodeAt = before.includes('node') ? before.indexOf('node') : at;
    const prefix = prefixOf(before.slice(0, nodeAt));
    const nodeFlags = before.slice(nodeAt + 1);
    // After `node`, a word that is no flag's value is a script of the project's own.
    if (
      !prefix ||
      nodeFlags.some(
        (each, index) => !each.startsWith('-') && !/^(-r|--require|--import)$/.test(nodeFlags[index - 1] ?? ''),
      )
    )
      continue;
    return {
      runner,
      command,
      variables,
      prefix,
      nodeFlags: nodeFlags.filter((flag) => !flag.startsWith('--inspect')),
      flags: keptFlags(runner, args),
    };
  }
  return undefined;
}

/** Follows the script `name`, and those that it runs, to the first command that starts one of `runners`. */
export function readTestScript(
  scripts: Record<string, string>,
  name: string,
  runners: Runner[],
  root: string,
): TestCommand | undefined {
  const followed = new Set<string>();
  function follow(script: string, inherited: Variables, passed: string[]): TestCommand | undefined {
    if (followed.has(script) || typeof scripts[script] !== 'string') return undefined;
    followed.add(script);
    const exported = { ...inherited };
    const commands = commandsIn(scripts[script], root);
    commands.at(-1)!.push(...passed);
    for (const all of commands) {
      const variables = all[0] === 'export' ? exported : { ...exported };
      const words = all.filter((word) => {
        const [, key, value] = ASSIGNMENT.exec(word) ?? [];
        if (key) variables[key] = value!;
        return !key;
      });
      const nested = (word: string, at: number): TestCommand | undefined =>
        follow(word, variables, words.slice(at + 1));
      const direct = runnerCommand(runners, words, variables);
      // In `yarn jest`, a script of that name comes before the program.
      const runsScript = ['npm', 'yarn', 'pnpm'].includes(words[0] ?? '') || !direct;
      const found = (runsScript ? words.map(nested).find(Boolean) : undefined) ?? direct;
      if (found) return found;
    }
    return undefined;
  }
  try {
    return follow(name, {}, []);
  } catch {
    // It uses more of the shell than can be read without running it.
    return undefined;
  }
}

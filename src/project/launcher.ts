// Starts the project's runner on a command's own files, as the project's test command would.
import { spawn } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { parseEnv } from 'node:util';
import { quote } from 'shell-quote';
import { maskSecrets } from '../env/secrets';
import { foldersUpFrom, programOf, readText } from './packages';
import { flagNameOf, REQUEST_VARIABLE } from './runner';
import type { Scratch } from './scratch';
import type { TestCommand } from './test-script';

export interface Launched {
  /** All that it printed, with secrets masked, and its standard output alone. */
  ended: Promise<{ output: string; stdout: string }>;
  kill(): void;
}

const MOST_OUTPUT = 1_000_000;
const HAS_PROCESS_GROUPS = process.platform !== 'win32';

/** Those of the `.env` files, which the runner may have loaded. */
function variablesIn(root: string): object {
  const files = readdirSync(root, { withFileTypes: true }).filter(
    (entry) => /^\.env(\.|$)/.test(entry.name) && entry.isFile(),
  );
  return Object.assign({}, ...files.map(({ name }) => parseEnv?.(readText(path.join(root, name))))) as object;
}

export class Launcher {
  readonly workers: number;

  /** `among` is how many runners are at work at once. Each worker loads the project's modules, so they share the cores out. */
  constructor(
    readonly root: string,
    readonly command: TestCommand,
    readonly scratch: Scratch,
    among = 1,
  ) {
    this.workers = Math.ceil(availableParallelism() / among);
  }

  /** The command as a person would type it. */
  toString(): string {
    const { prefix, nodeFlags, runner, command, flags } = this.command;
    return quote([
      ...prefix,
      ...(nodeFlags.length ? ['node', ...nodeFlags] : []),
      command,
      ...runner.commands[command]!,
      ...flags.flat(),
    ]);
  }

  /** `request` is for our parts inside the runner. The last of `args` must not take the next word for its value. */
  launch(args: string[], request: object = {}): Launched {
    const { root, scratch } = this;
    const { prefix, nodeFlags, runner, command, flags } = this.command;
    const kept = flags.filter(([flag]) => !args.some((arg) => flagNameOf(arg) === flagNameOf(flag!)));
    const own = [programOf(command, root)!, ...runner.commands[command]!, ...args, scratch.token, ...kept.flat()];
    const [program, ...words] = [...prefix, process.execPath, ...nodeFlags, ...own];
    const programs = [...foldersUpFrom(root)].map((folder) => path.join(folder, 'node_modules/.bin'));
    // Vite compiles its configuration there.
    for (const name of ['.vite-temp', '.vite']) scratch.noteIfNew(path.join(root, 'node_modules', name));
    const child = spawn(program!, words, {
      cwd: root,
      // Its own group of processes, so that its workers can be ended with it.
      detached: HAS_PROCESS_GROUPS,
      stdio: ['ignore', 'pipe', 'pipe'],
      env: {
        ...process.env,
        PATH: [...programs, process.env.PATH].join(path.delimiter),
        PWD: root,
        ...this.command.variables,
        [REQUEST_VARIABLE]: scratch.newFile(JSON.stringify(request)),
        NO_COLOR: '1',
        FORCE_COLOR: '0',
      },
    });
    const { pid } = child;
    if (pid === undefined)
      return {
        ended: new Promise((resolve) => child.on('error', ({ message }) => resolve({ output: message, stdout: '' }))),
        kill() {},
      };
    const target = HAS_PROCESS_GROUPS ? -pid : pid;
    scratch.note('process', String(target));
    let output = '';
    let stdout = '';
    child.stdout.on('data', (text: string) => (stdout = (stdout + text).slice(-MOST_OUTPUT)));
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding('utf8').on('data', (text: string) => (output = (output + text).slice(-MOST_OUTPUT)));
    function kill(): void {
      try {
        process.kill(target, 'SIGKILL');
      } catch {
        // It has ended.
      }
    }
    // A worker that outlives it would keep the pipes open.
    child.on('exit', kill);
    const closed = scratch.sweepingOnSignal(new Promise((resolve) => child.on('close', resolve)));
    const ended = closed.then(() => {
      scratch.note('gone', String(target));
      return {
        output: maskSecrets(output, { ...process.env, ...variablesIn(root), ...this.command.variables }),
        stdout,
      };
    });
    return { ended, kill };
  }
}

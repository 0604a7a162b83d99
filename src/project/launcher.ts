// Starts the project's runner on the scan's own files, as the project's test command would.
import { spawn } from 'node:child_process';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { quote } from 'shell-quote';
import { foldersUpFrom, versionOf } from './packages';
import { programOf } from './project';
import type { Scratch } from './scratch';
import type { TestCommand } from './test-script';

export interface Launched {
  /** What it printed, once it has ended. */
  output: Promise<string>;
  kill(): void;
}

export const WORKERS = availableParallelism();
const MOST_OUTPUT = 1_000_000;
const HAS_PROCESS_GROUPS = process.platform !== 'win32';

export class Launcher {
  constructor(
    readonly root: string,
    readonly command: TestCommand,
    readonly scratch: Scratch,
  ) {}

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

  /** The same for one of the runner's projects. */
  selecting(selection: string[]): Launcher {
    if (!selection.length) return this;
    const others = this.command.flags.filter(([flag]) => flag!.split('=')[0] !== this.command.runner.projectFlag);
    return new Launcher(this.root, { ...this.command, flags: [...others, selection] }, this.scratch);
  }

  run(): Launched {
    const { runner } = this.command;
    return this.launch([
      ...runner.runArguments(versionOf(runner.name, this.root) ?? ''),
      `--maxWorkers=${WORKERS}`,
      '--bail=0',
    ]);
  }

  /** The last of `args` must not be a flag that would take the next word for its value. */
  launch(args: string[], variables: Record<string, string> = {}): Launched {
    const { root, scratch } = this;
    const { prefix, nodeFlags, runner, command, flags } = this.command;
    const own = [programOf(command, root)!, ...runner.commands[command]!, ...args, scratch.token, ...flags.flat()];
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
        ...this.command.variables,
        ...variables,
        NO_COLOR: '1',
        FORCE_COLOR: '0',
      },
    });
    const { pid } = child;
    if (pid === undefined)
      return { output: new Promise((resolve) => child.on('error', ({ message }) => resolve(message))), kill() {} };
    const target = HAS_PROCESS_GROUPS ? -pid : pid;
    scratch.note('process', String(target));
    let output = '';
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
    return { output: closed.then(() => scratch.note('gone', String(target))).then(() => output), kill };
  }
}

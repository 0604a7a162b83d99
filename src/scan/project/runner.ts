// The project's own Jest or Vitest, told to write nothing and to report to no one.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { findPackage, readManifest, type Project } from './project';
import type { Scratch } from './scratch';

export interface Started {
  /** What it printed, once it has ended. */
  output: Promise<string>;
  kill(): void;
}

export const WORKERS = availableParallelism();
const MOST_OUTPUT = 1_000_000;

export class Runner {
  constructor(
    private readonly project: Project,
    private readonly scratch: Scratch,
  ) {}

  /** Those of the scan's files that it takes for tests. */
  async list(): Promise<string> {
    const { token } = this.scratch;
    return this.start(
      this.project.runner === 'jest' ? ['--listTests', '--watchman=false', token] : ['list', '--filesOnly', token],
    ).output;
  }

  run(): Started {
    const { token } = this.scratch;
    const shared = [`--maxWorkers=${WORKERS}`, '--bail=0', token];
    const jest = ['--ci', '--coverage=false', '--watchman=false', '--forceExit', '--reporters=default'];
    const vitest = ['run', '--coverage.enabled=false', '--no-cache', '--reporter=dot', '--retry=0'];
    return this.start([...(this.project.runner === 'jest' ? jest : vitest), ...shared]);
  }

  private start(args: string[]): Started {
    const { root, runner } = this.project;
    const folder = findPackage(runner, root)!;
    const { bin } = readManifest(folder) as { bin: string | Record<string, string> };
    const { type, scripts } = readManifest(root) as { type?: string; scripts?: { test?: string } };
    const usesModules =
      runner === 'jest' && (type === 'module' || !!scripts?.test?.includes('experimental-vm-modules'));
    // Vite compiles its configuration there.
    for (const name of ['.vite-temp', '.vite']) this.scratch.noteIfNew(path.join(root, 'node_modules', name));
    // Its own group of processes, so that its workers can be ended with it.
    const hasGroups = process.platform !== 'win32';
    const child = spawn(
      process.execPath,
      [
        ...(usesModules ? ['--experimental-vm-modules'] : []),
        path.join(folder, typeof bin === 'string' ? bin : bin[runner]!),
        ...args,
      ],
      {
        cwd: root,
        detached: hasGroups,
        stdio: ['ignore', 'pipe', 'pipe'],
        env: { ...process.env, NO_COLOR: '1', FORCE_COLOR: '0' },
      },
    );
    const target = hasGroups ? -child.pid! : child.pid!;
    this.scratch.note('process', String(target));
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
    const ended = once(child, 'close').then(() => this.scratch.note('gone', String(target)));
    return { output: ended.then(() => output), kill };
  }
}

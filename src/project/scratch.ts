import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { EXIT_STATUSES } from '../files/signals';
import { foldersUpFrom } from './packages';
import { Problem } from './problem';

/** A `folder` is removed only if it is empty, and a `tree` with all that is in it. `gone` says that one needs no removing after all. */
export interface Leftover {
  kind: 'file' | 'folder' | 'tree' | 'process' | 'gone';
  name: string;
}

/** All that a scan makes for itself. */
export class Scratch {
  /** Outside the project. */
  readonly folder = mkdtempSync(path.join(tmpdir(), 'jooks-scan-'));
  /** Part of the name of each file, so that the runner can be told to run just those. */
  readonly token = path.basename(this.folder).toLowerCase();
  private readonly sweeper = spawn(process.execPath, [path.join(__dirname, 'sweeper.js')], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  private readonly isSwept = once(this.sweeper, 'close');

  /** Is called when a signal is about to end the process. */
  onStop = (): void => {};
  private files = 0;

  constructor() {
    this.note('tree', this.folder);
  }

  get isStopped(): boolean {
    return this.sweeper.stdin.writableEnded;
  }

  note(kind: Leftover['kind'], name: string): void {
    if (!this.isStopped) this.sweeper.stdin.write(`${JSON.stringify({ kind, name })}\n`);
  }

  /** For a folder that is about to be made, by us or by the runner. */
  noteIfNew(folder: string): void {
    for (const each of [...foldersUpFrom(folder)].reverse()) if (!existsSync(each)) this.note('folder', each);
  }

  /** Outside the project, for what passes between the command and the runner. */
  newFile(text = ''): string {
    const file = path.join(this.folder, `${this.files++}.json`);
    writeFileSync(file, text);
    return file;
  }

  create(file: string, text: string): void {
    if (this.isStopped) throw new Error('The scan has been stopped.');
    this.noteIfNew(path.dirname(file));
    this.note('file', file);
    try {
      mkdirSync(path.dirname(file), { recursive: true });
      writeFileSync(file, text, { flag: 'wx' });
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      throw new Problem(
        `Jooks needs a file in ${path.dirname(file)} while it runs, and cannot write there (${code}). Make that folder writable.`,
      );
    }
  }

  remove(file: string): void {
    rmSync(file, { force: true });
    this.note('gone', file);
  }

  /**
   * Until `waiting` ends, a signal sweeps first and then ends the process. At other times a handler could have to wait
   * for the compiler, so there is none: the signal ends the process at once, and the sweeper clears up behind it.
   */
  async sweepingOnSignal(waiting: Promise<unknown>): Promise<void> {
    let stopping: Promise<never> | undefined;
    const stop = (signal: keyof typeof EXIT_STATUSES): void => {
      stopping ??= this.sweep().then(() => {
        this.onStop();
        // What goes to a pipe may not have been written yet.
        return new Promise<never>(() => process.stdout.write('', () => process.exit(EXIT_STATUSES[signal])));
      });
    };
    for (const signal in EXIT_STATUSES) process.on(signal, stop);
    await waiting;
    await stopping;
    for (const signal in EXIT_STATUSES) process.off(signal, stop);
  }

  async sweep(): Promise<void> {
    this.sweeper.stdin.end();
    await this.isSwept;
  }
}

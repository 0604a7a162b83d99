// Before any trial, a probe shows whether the runner can play it, and whether the wrapper mounts.
import path from 'node:path';
import type { Import } from '../harness/plan/plan';
import type { Launcher } from '../project/launcher';
import { findPackage } from '../project/packages';
import { Problem } from '../project/problem';
import type { Note } from '../trial/protocol';
import type { TestStyle } from '../harness/plan/style';
import type { TrialFileSpec } from './batch';

const LINES_QUOTED = 25;
/** A hook takes some hundreds of runs, and most wrappers mount in a few milliseconds. */
const SLOW_MOUNT_MILLISECONDS = 20;

/** A problem that another way of starting the runner may not have. */
export class StartProblem extends Problem {
  constructor(launcher: Launcher, failure: string, output: string) {
    const said = output.trim().split('\n').slice(0, LINES_QUOTED).join('\n');
    super(
      `Jooks started "${String(launcher)}" in ${launcher.root}, which ${failure}. If your own tests pass, it has not found how you start ` +
        `them: it follows the "test" script as far as jest, vitest or react-scripts, and cannot use a real browser.${said && ` It said:\n${said}`}`,
    );
  }
}

export class Probe {
  /** Whether trials may be played without it. */
  hasPassed = false;
  private answers: Array<Extract<Note, { kind: 'probe' }>> = [];

  /** `style` gets an environment, if the project's own has no document and one is installed. */
  constructor(
    private readonly launcher: Launcher,
    public style: TestStyle,
    private readonly wrapper: Import | undefined,
    private readonly onNotice: (text: string) => void,
  ) {}

  /**
   * What to run in the place of `files`. A start of the runner is much of a small scan, so its files begin with the probe,
   * if they load modules anew between hooks anyway.
   */
  ahead(files: TrialFileSpec[]): TrialFileSpec[] {
    const probe = { wrapper: this.wrapper, needsDocument: !this.style.environment && !!this.installedEnvironment };
    const isShared = this.launcher.command.runner.hooksInAFile.last > 1 && files.length <= this.launcher.workers;
    return isShared ? files.map((file) => ({ ...file, probe })) : [{ ...files[0]!, tasks: [], probe }];
  }

  hear(note: Note): void {
    if (note.kind !== 'probe') return;
    const { milliseconds = 0 } = note;
    if (milliseconds > SLOW_MOUNT_MILLISECONDS && !this.answers.length)
      this.onNotice(
        `The wrapper is what makes this slow: it takes ${Math.round(milliseconds)} ms to mount, and is mounted hundreds of times for each hook. Build its theme once, outside the component, and leave out global styles.`,
      );
    this.answers.push(note);
  }

  /** For when those files have run. Throws if no trial can be played. */
  conclude(output: string): void {
    const { answers, launcher, wrapper } = this;
    this.answers = [];
    if (!answers.length) throw new StartProblem(launcher, 'could not run a test that imports jooks', output);
    const fault = answers.find((each) => each.fault)?.fault;
    if (fault) throw new Problem(`The wrapper ${path.relative('.', wrapper!.module)} ${fault}`, wrapper!.module);
    const lacksDocument = answers.some((each) => each.lacksDocument);
    if (lacksDocument) this.style = { ...this.style, environment: this.installedEnvironment };
    this.hasPassed = !lacksDocument || !wrapper;
  }

  private get installedEnvironment(): string | undefined {
    const { command, root } = this.launcher;
    return Object.entries(command.runner.environments).find(([, name]) => findPackage(name, root))?.[0];
  }
}

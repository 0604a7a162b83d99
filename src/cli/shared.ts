// What the commands have in common.
import { isOnGitHub, withAnnotations } from '../batch/annotations';
import type { Progress } from '../batch/progress';
import { escapeControls } from '../env/plain';
import { maskSecrets } from '../env/secrets';
import { Problem } from '../project/problem';
import { Scratch } from '../project/scratch';

export const EXIT = { ok: 0, found: 1, unable: 2 };

export interface Flags {
  write?: boolean;
  json?: boolean;
  strict?: boolean;
  components?: boolean;
  since?: string;
  'exit-code'?: boolean;
  wrapper?: string;
}

export interface Result {
  report: string;
  status: number;
}

export const say = (text: string): void => console.log('%s', text);

/** For a command that starts the project's runner. However it ends, what it made for itself is removed first. */
export async function withScratch(progress: Progress, work: (scratch: Scratch) => Promise<Result>): Promise<number> {
  const scratch = new Scratch();
  try {
    const { report, status } = await work(scratch).finally(() => scratch.sweep().then(() => progress.show('')));
    say(report);
    return status;
  } catch (error) {
    // Anything else would end the process with the status that means a bug.
    const lines = maskSecrets(error instanceof Problem ? error.message : `It failed: ${(error as Error).stack}`).split(
      '\n',
    );
    const text = `jooks: ${lines.map(escapeControls).join('\n')}`;
    const { file } = error as Partial<Problem>;
    if (file && isOnGitHub() && !progress.isJson)
      say(withAnnotations(text, [{ level: 'error', file, line: 1, title: 'Jooks', lines }]));
    console.error('%s', text);
    return EXIT.unable;
  }
}

// All that a command knows of a runner. jest.ts and vitest.ts each give one.
import type { ImportGraph } from './imports';
import type { Launched, Launcher } from './launcher';

export type RunnerName = 'jest' | 'vitest';

/** Names the file in which our parts inside the runner find what is asked of them. */
export const REQUEST_VARIABLE = 'JOOKS_REQUEST';

/** One of the runner's projects. */
export interface RunnersProject {
  /** Tells it from the others. */
  id: string;
  name: string;
  /** The folders outside which it sees no file, if there are such. */
  roots?: string[];
  /** What it must be started with to run a command's own files. */
  flags?: string[];
}

/** A path that the runner would take for a test. */
export interface Listed {
  file: string;
  project: RunnersProject;
}

export interface Runner {
  name: RunnerName;
  /** The packages whose command starts it, each with the arguments that must come first. */
  commands: Record<string, string[]>;
  /** The flags that change how tests are found and loaded, and how many values each takes. A script's others are dropped. */
  flags: Record<string, 0 | 1 | 'many'>;
  /** What to ask for at the top of a file to get a document, with the package that each needs. */
  environments: Record<string, string>;
  /** The object that mocks modules. */
  mockingObject: string;
  /** How many hooks at most share one of the first files, and one of the last. So `few` are not worth a second file. */
  hooksInAFile: { first: number; last: number; few: number };
  /** Those of these paths that it would take for tests, and what it printed. No file need be there. */
  list(launcher: Launcher, files: string[]): Promise<{ listed: Listed[]; output: string }>;
  /** What these files load, as its resolver finds it. There is no graph if it did not start. */
  trace(launcher: Launcher, files: string[]): Promise<{ graph?: ImportGraph; output: string }>;
  /** Runs files that are not named as tests, so that no other run takes them. It writes nothing, and reports to no one. */
  run(launcher: Launcher, files: string[], project: RunnersProject): Launched;
  /** Why we cannot use this version, if we cannot. */
  limitOf?(version: string): string | undefined;
}

export const flagsTaking = <Count extends 0 | 1 | 'many'>(count: Count, names: string): Record<string, Count> =>
  Object.fromEntries(names.split(/\s+/).map((name) => [name.length > 1 ? `--${name}` : `-${name}`, count]));

/** Both runners take `--setup-files` for `--setupFiles`. */
export const flagNameOf = (word: string): string =>
  word.split('=')[0]!.replace(/(?<!^--no)(?<=\w)-(\w)/g, (_, letter: string) => letter.toUpperCase());

// All that the scan knows of a runner. jest.ts and vitest.ts each give one.
import type { Launcher } from './launcher';

export type RunnerName = 'jest' | 'vitest';

/** A file that the runner takes for a test, in one of its projects. */
export interface Listed {
  file: string;
  /** Tells that project from the others. */
  project: string;
  /** The arguments that run that project alone, where there are any. */
  selection: string[];
}

export interface Runner {
  name: RunnerName;
  /** The packages whose command starts it, each with the arguments that must come first. */
  commands: Record<string, string[]>;
  /** The flags that change how tests are found and loaded, and how many values each takes. A script's others are dropped. */
  flags: Record<string, 0 | 1 | 'many'>;
  /** The flag that picks projects. */
  projectFlag: string;
  /** What to ask for at the top of a file to get a document, with the package that each needs. */
  environments: Record<string, string>;
  /** The object that mocks modules. */
  mockingObject: string;
  /** How many hooks at most share one of the first files, and one of the last. So `few` are not worth a second file. */
  hooksInAFile: { first: number; last: number; few: number };
  /** Runs once, writes nothing and reports to no one. */
  runArguments(version: string): string[];
  /** Those of the scan's files that it takes for tests, and what it printed. */
  list(launcher: Launcher): Promise<{ listed: Listed[]; output: string }>;
  /** Why scan cannot use this version, if it cannot. */
  limitOf?(version: string): string | undefined;
}

export const flagsTaking = <Count extends 0 | 1 | 'many'>(count: Count, names: string): Record<string, Count> =>
  Object.fromEntries(names.split(/\s+/).map((name) => [name.length > 1 ? `--${name}` : `-${name}`, count]));

import { located, maskSecrets, usage } from '../core';
import { inSandbox } from './exploration';
import { readOptions, type ExploreOptions } from './options';
import { refusal } from './sandbox/refusals';
import { Contrast, plotOf, type Side } from './versions/contrast';
import { record } from './versions/record';
import { tellDifference, type Plot, type Recording } from './versions/recording';

/** These say what is right, which here only the other version does. */
const NOT_OF_DIFF = ['laws', 'always', 'atRest', 'replay', 'focused', 'compareCalls'] as const;
const DEPTH = 3;

export type DiffOptions<Input, Result> = Omit<ExploreOptions<Input, Result>, (typeof NOT_OF_DIFF)[number]>;

/** How far a `diff` looked, and found no difference. */
export interface Comparison {
  /** How many were played on both. */
  stories: number;
  /** False if it stopped at `maxRuns`. */
  complete: boolean;
  /** What was not compared, since it differs from run to run or cannot be looked into. */
  leftOut: string[];
}

/**
 * Plays the same stories on two versions of a hook. Rejects with the shortest in which they differ.
 * @example
 * const useOld = (items: string[]) => useMemo(() => [...items].sort(), [items]);
 * const useNew = (items: string[]) => items;
 * await expect(diff(useOld, useNew, { inputs: [['a'], ['b', 'a']] })).rejects.toThrow('mount with ["b", "a"]');
 */
export async function diff<Result, Input = undefined>(
  before: (input: Input) => Result,
  after: (input: Input) => Result,
  options: DiffOptions<Input, NoInfer<Result>> = {},
): Promise<Comparison> {
  const versions = [before, after].map((use) => {
    usage.requireFunction('diff', use, 'diff(useOld, useNew, { inputs })');
    const { setup } = readOptions(
      use as (input: unknown) => unknown,
      options as DiffOptions<unknown, unknown>,
      {},
      'diff',
    );
    return { ...setup, depth: options.depth ?? DEPTH };
  });
  const other = NOT_OF_DIFF.find((name) => name in options);
  if (other) throw refusal('bad-option', `diff() has no option "${other}". That is one of explore()'s.`);
  const { site } = versions[0]!;
  async function recordBoth(plotFor?: (side: Side) => Plot): Promise<Record<Side, Recording>> {
    const was = await inSandbox(versions[0]!, (sandbox, setup) => record(sandbox, setup, plotFor?.('was')));
    const now = await inSandbox(versions[1]!, (sandbox, setup) => record(sandbox, setup, plotFor?.('now')));
    return { was, now };
  }
  const { was, now } = await recordBoth();
  const contrast = new Contrast([{ was: { recording: was }, now: { recording: now } }]);
  while (contrast.suspect) contrast.noteReplay(await recordBoth((side) => plotOf(contrast.suspect!, side)));
  const { difference, doubt, stories, leftOut } = contrast;
  if (difference) {
    const lines = tellDifference(difference).map((line) => `  ${line}`);
    const error = new Error(maskSecrets(['The two hooks differ.', '', ...lines].join('\n')));
    throw located(Object.assign(error, { steps: difference.steps }), site);
  }
  if (doubt) throw refusal('unrepeatable', maskSecrets(`${doubt} Clear it in the option "reset".`), site);
  const { thrown } = now.stories[0] ?? {};
  if (thrown) throw refusal('no-result', `Both hooks fail as they mount, so nothing was compared. ${thrown}`, site);
  return { stories, complete: was.complete && now.complete, leftOut };
}

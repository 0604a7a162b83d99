import { differences, Reader, type Content } from '../observe/content';
import type { RunPlan } from '../play/runs';
import type { LawDefinition } from '../search/law';

const isAbsent = (text = 'undefined'): boolean => text === 'undefined' || text === 'null';

/** The fields that a record had and its successor lacks. It is another record if a field beside them has changed. */
function droppedFields(before: Content, after: Content): string[] {
  const changed = differences(before, after);
  const replaced = changed.filter((path) => !isAbsent(after.get(path)));
  const ownerOf = (path: string): string => path.slice(0, path.lastIndexOf('.') + 1);
  return changed.filter(
    (path) => isAbsent(after.get(path)) && replaced.some((other) => ownerOf(other) === ownerOf(path)),
  );
}

export const leftover: LawDefinition = {
  isOnByDefault: false,
  sentence: 'A field of the last input stays, where the new one has none',
  otherRun: 'mounted anew',
  remedy: 'Set it in every case, also when the field is missing.',
  *compare(story, comparisons) {
    const { setup } = comparisons;
    if (comparisons.kindsOf(story).join() !== 'input') return undefined;
    const inputs = setup.inputs.map((input) => new Reader().read('input', input).content);
    const resting: RunPlan['steps'] = (run) => run.rest(setup.horizon);
    for (const field of droppedFields(inputs[0]!, inputs[story.input]!)) {
      const old = inputs[0]!.get(field);
      const at = inputs.findIndex((input) => !isAbsent(input.get(field)) && input.get(field) !== old);
      if (at < 0 || ![...story.content.values()].includes(old!)) continue;
      const mismatch = yield* comparisons.compare(story, { input: story.input, steps: resting });
      if (!mismatch) return undefined;
      // A hook that takes an initial value, or remembers the last one, does not follow the field when it is there.
      const followed = yield* comparisons.runs.play({
        *steps(run) {
          yield* run.take({ kind: 'input', at });
          yield* resting(run);
        },
      });
      const paths = mismatch.paths.filter(
        (path) => story.content.get(path) === old && followed.content.get(path) === inputs[at]!.get(field),
      );
      if (paths.length) return { ...mismatch, paths };
    }
    return undefined;
  },
};

import { contentOf } from '../search/content';
import type { Law } from '../search/law';

export const stable: Law = {
  isOnByDefault: false,
  sentence: 'A returned function loses its identity',
  watch({ subject, setup }, violate) {
    let last: { input: number; functions: Map<string, unknown> } | undefined;
    return {
      onCommit() {
        const { result, input } = subject.latest!;
        const before = last?.input === input ? last.functions : undefined;
        const functions = new Map<string, unknown>();
        last = { input, functions };
        try {
          contentOf(setup.select(result), (path, found) => functions.set(path, found));
        } catch {
          // `select` need only cope with results at rest.
        }
        const changed = [...functions.keys()].find(
          (path) => before?.has(path) && before.get(path) !== functions.get(path),
        );
        if (changed) violate({ text: `${changed} is a new function, though the input is the same.` });
      },
    };
  },
};

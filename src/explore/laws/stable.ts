import { Reader } from '../observe/content';
import type { LawDefinition } from '../search/law';

export const stable: LawDefinition = {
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
          new Reader((path, found) => typeof found === 'function' && functions.set(path, found)).read(
            'result',
            setup.select(result),
          );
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

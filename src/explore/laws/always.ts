import type { LawDefinition } from '../search/law';
import { applyCheck } from '../play/own-check';

export const always: LawDefinition = {
  isOnByDefault: true,
  sentence: 'Your check fails on a commit',
  watch(run, violate) {
    const check = run.setup.always;
    return check && { onCommit: () => applyCheck(run, 'always', check, violate) };
  },
};

import type { Law } from '../search/law';
import { applyCheck } from '../run/own-check';

export const always: Law = {
  isOnByDefault: true,
  sentence: 'Your check fails on a commit',
  watch(run, violate) {
    const check = run.setup.always;
    return check && { onCommit: () => applyCheck(run, 'always', check, violate) };
  },
};

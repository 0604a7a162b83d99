import type { Law } from '../search/law';
import { applyCheck } from '../search/own-check';

export const atRest: Law = {
  isOnByDefault: true,
  sentence: 'Your check fails at rest',
  watch(run, violate) {
    const check = run.setup.atRest;
    if (!check) return undefined;
    return {
      onRest() {
        if (!run.subject.isMounted || run.hasFailed) return;
        if (run.subject.latest) applyCheck(run, 'atRest', check, violate);
      },
    };
  },
};

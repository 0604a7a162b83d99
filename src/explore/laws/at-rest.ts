import type { LawDefinition } from '../search/law';
import { applyCheck } from '../play/own-check';

export const atRest: LawDefinition = {
  isOnByDefault: true,
  sentence: 'Your check fails at rest',
  watch(run, violate) {
    const check = run.setup.atRest;
    if (!check) return undefined;
    return {
      onRest() {
        if (!run.subject.isMounted || run.hasFailed) return;
        if (run.subject.hasResult) applyCheck(run, 'atRest', check, violate);
        else
          violate({ text: 'Nothing was checked: at rest the hook is suspended, or its wrapper does not render it.' });
      },
    };
  },
};

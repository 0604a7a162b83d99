import type { ReactNode } from 'react';
import { React } from '../../core';
import { refusal } from '../sandbox/refusals';
import type { Turns } from '../sandbox/sandbox';
import { followSteps } from '../play/follow';
import type { LawDefinition } from '../search/law';
import type { Run } from '../play/run';

export const activity: LawDefinition = {
  isOnByDefault: false,
  sentence: 'Hiding and showing the hook changes its result',
  otherRun: 'hidden and shown',
  checkSetup() {
    if (!React.Activity)
      throw refusal(
        'nothing-to-try',
        `The law "activity" needs React 19.2 or later, and this is ${React.version}. Leave it off.`,
      );
  },
  *compare(story, comparisons) {
    if (!story.isMounted) return undefined;
    let setHidden: ((isHidden: boolean) => void) | undefined;
    function Hider({ children }: { children?: ReactNode }): ReactNode {
      const [isHidden, set] = React.useState(false);
      setHidden = set;
      return React.createElement(React.Activity, { mode: isHidden ? 'hidden' : 'visible', children });
    }
    function* steps(run: Run): Turns<void> {
      yield* followSteps(run, story.taken);
      for (const isHidden of [true, false]) yield* run.perform(() => setHidden?.(isHidden));
      yield* run.rest(story.elapsed);
    }
    const outer = comparisons.setup.wrapper;
    const wrapper = outer
      ? (props: object) => React.createElement(outer, { children: React.createElement(Hider, props) })
      : Hider;
    return yield* comparisons.compare(story, { wrapper, steps });
  },
};

import { fakes } from '../../react/attach';
import { withFakes } from '../../react/dispatcher';
import { ambient } from '../update/current-lane';
import { rendering } from '../update/queue';
import { Suspension, type Pass } from './pass';
import { walk } from './walk';

/** `thrown` means that an error reached the top; it is the last of `pass.errors`. */
export type Ending = 'complete' | 'paused' | 'yielded' | 'suspended' | 'thrown';

/** Runs a pass, or the rest of one, with React's hooks going to ours. */
export function render(pass: Pass): Ending {
  const outerLanes = ambient.renderLanes;
  const outerComponent = rendering.component;
  ambient.renderLanes = pass.chosen;
  rendering.component = undefined;
  try {
    const stop = withFakes(fakes, walk, pass);
    if (typeof stop === 'string') return stop;
    if (stop.thrown instanceof Suspension || pass.postponeError()) return 'suspended';
    pass.noteError(stop.thrown);
    return 'thrown';
  } finally {
    ambient.renderLanes = outerLanes;
    rendering.component = outerComponent;
  }
}

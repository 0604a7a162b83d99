// What a caller of the inner entry may hear of a search, and how it may guide one. A user's test has none of this.
import type { Line } from '../../env/stack';
import type { Witness } from '../sandbox/sandbox';

/** How far a search has got, when every story of up to `depth` steps has been played. */
export interface Progress {
  depth: number;
  /** About how many runs the stories of one more step would take. */
  runsAhead: number;
  isLawBroken: boolean;
  /** Whether a step of the user's, taken once the mount had loaded, has started a call, a timer or a subscription. */
  hasStartedWork: boolean;
}

/** A handler that a user could set off, with the names of all the props of its element. */
export interface Offer {
  name: string;
  prop: string;
  isOnHost: boolean;
  beside: string[];
}

/** How a story's hook stands at rest. */
export interface Sight {
  result: unknown;
  handlers: Offer[];
  commits: number;
  /** In milliseconds since the mount. Infinity if there is no timer. */
  nextTimerAt: number;
}

export interface Steering extends Witness {
  onRest?(sight: Sight): void;
  /** Is asked after each depth. */
  goesDeeper?(progress: Progress): boolean;
  /** Is given the project's line that makes an effect, a memo or a callback. No run is spent on one that cannot be stale. */
  mayBeStale?(line: Line): boolean;
  /** The names of the children of a component that are rendered after all. */
  rendersThrough?: readonly string[];
  /** For a `replay` of a hook whose mount is known to repeat. It then plays one run. */
  skipsWarmUp?: boolean;
}

import type { Props } from '../react/elements';
import type { ErrorInfo } from './kinds/class-instance';

/** What a driver may choose about a tree. */
export interface RootOptions {
  maxUpdates: number;
  deepDeps?: boolean;
  verbose?: boolean;
  /** `server` renders once and takes no updates. `hydrate` reads server snapshots until its first commit. */
  mode?: 'client' | 'server' | 'hydrate';
  /** Outside `act`, count renders that promises cause towards `maxUpdates`. React would go on for ever. */
  stopsPromiseLoops?: boolean;
  aroundEffect?: (run: () => unknown, ofSubject: boolean) => unknown;
  createNodeMock?: (element: { type: string; props: Props }) => unknown;
  /** Takes the errors that nothing in the tree caught, instead of their being thrown. */
  onError?: (error: unknown) => void;
  onCaughtError?: (error: unknown, info: ErrorInfo) => void;
  onRecoverableError?: (error: unknown, info: object) => void;
}

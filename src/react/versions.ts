import { React } from './module';

interface Version {
  /** Whether StrictMode's second render gets the first one's refs, state and memos, or starts from nothing. */
  strictRenderReusesHooks: boolean;
  /** React 19 looks only at the top of what a commit adds, so it misses a StrictMode further down. */
  replaysEffectsOf: 'each new subtree' | 'each new component';
  /** Whether a transition stays pending until the promise that its callback returned has settled. */
  hasAsyncActions: boolean;
  /** Whether synchronous updates, such as a store's, take the other urgent ones with them. */
  rendersUrgentLanesTogether: boolean;
  hasInitialDeferredValue: boolean;
}

const VERSIONS: Record<18 | 19, Version> = {
  18: {
    strictRenderReusesHooks: false,
    replaysEffectsOf: 'each new component',
    hasAsyncActions: false,
    rendersUrgentLanesTogether: false,
    hasInitialDeferredValue: false,
  },
  19: {
    strictRenderReusesHooks: true,
    replaysEffectsOf: 'each new subtree',
    hasAsyncActions: true,
    rendersUrgentLanesTogether: true,
    hasInitialDeferredValue: true,
  },
};

/** All that Jooks does differently for the React that is installed. */
export const VERSION: Version = VERSIONS[React.version?.startsWith('18.') ? 18 : 19];

let isDevelopment: boolean | undefined;

/** Only that build keeps notes on an element. */
export function isDevelopmentBuild(): boolean {
  return (isDevelopment ??= '_store' in React.createElement('div'));
}

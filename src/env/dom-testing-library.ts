import { loadedModule } from './loaded';

type Wrapper = (callback: () => unknown) => unknown;

interface Wrappers {
  eventWrapper: Wrapper;
  unstable_advanceTimersWrapper: Wrapper;
}

interface Library {
  getConfig?(): Wrappers & { asyncUtilTimeout?: number };
  configure(change: Wrappers): void;
}

let connected: Library | undefined;

/** Importing @testing-library/react puts `fireEvent` and user-event inside `act`. In its absence, we do. */
export function connectDomTestingLibrary(act: Wrapper): void {
  const library = loadedModule<Library>('@testing-library/dom');
  if (library === connected || !library?.getConfig) return;
  connected = library;
  const isUntouched = /^\(?(\w+)\)?\s*=>\s*\1\(\)$/.test(String(library.getConfig()?.eventWrapper));
  if (!isUntouched) return;
  library.configure({
    eventWrapper(callback) {
      let result: unknown;
      act(() => void (result = callback()));
      return result;
    },
    unstable_advanceTimersWrapper: act,
  });
}

const UNTOUCHED_TIMEOUT = 1000;

/** The time-out that a set-up file has given @testing-library/dom, or @testing-library/react, if it has. */
export function domTestingLibraryTimeout(): number | undefined {
  const timeout = loadedModule<Library>('@testing-library/dom')?.getConfig?.()?.asyncUtilTimeout;
  return timeout === UNTOUCHED_TIMEOUT ? undefined : timeout;
}

import { Jooks } from 'jooks';

/** Gives a live `Jooks` the shape of `renderHook`. There is no `act` in it: it only reads and waits. */
export function liveDriver() {
  let all, reads, isInCallback;
  beforeEach(() => void ([all, reads] = [[], []]));
  const waitForAll = async (value) => (await Promise.all(all.map((jooks) => jooks.wait(0))), value);

  return {
    renderHook(hook, { initialProps, wrapper, reactStrictMode, createNodeMock } = {}) {
      const jooks = new Jooks(hook, {
        live: true,
        wrapper,
        strictMode: reactStrictMode,
        ...(createNodeMock && { createNodeMock }),
      });
      const rerender = (props) => {
        try {
          jooks.run(props);
        } catch (error) {
          // `run()` has no result to give, where `renderHook` gives a stale one.
          if (!error.message?.includes('the wrapper has not rendered its children')) throw error;
        }
      };
      all.push(jooks);
      rerender(initialProps);
      let last = null;
      const read = () => (isInCallback || !jooks.history.length ? last : (last = jooks.current));
      reads.push(read);
      return {
        result: Object.defineProperty({}, 'current', { get: read }),
        rerender,
        unmount: () => (read(), jooks.cleanup()),
      };
    },
    act(callback) {
      let result;
      // A read would flush in the middle of what the test means as one event.
      for (const read of reads) read();
      isInCallback = true;
      try {
        result = callback();
      } finally {
        isInCallback = false;
      }
      if (result?.then) return result.then(waitForAll);
      for (const read of reads) read();
      return { then: (...handlers) => waitForAll(result).then(...handlers) };
    },
    waitFor: (check) => all.at(-1).waitFor(() => void check()),
  };
}

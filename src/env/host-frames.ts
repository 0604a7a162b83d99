const packages = (names: string): RegExp => new RegExp(`[\\\\/]node_modules[\\\\/](${names})[\\\\/]`);

const SPIES = packages('jest-mock|tinyspy|@vitest[\\\\/]spy|sinon');
const HOSTS = packages('jsdom|happy-dom|nwsapi|@asamuzakjp|undici');

/** Whether the real work with these stack frames was asked for by a stand-in for the browser, or by Node's `fetch`. */
export function isHostWork(frames: string[]): boolean {
  const caller = frames.find((frame) => !/[ (]node:(?!internal\/deps\/undici)/.test(frame)) ?? '';
  return HOSTS.test(caller) || /[ (]node:/.test(caller);
}

/** Whether the call with these stack frames was made by Node or by a stand-in for the browser. */
export function isHostFrame(frames: string[]): boolean {
  const caller = frames.find((frame) => !SPIES.test(frame) && !frame.includes('node:internal/test_runner')) ?? '';
  return HOSTS.test(caller) || /[ (]node:/.test(caller);
}

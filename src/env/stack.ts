import { actualModule, toPath } from './loaded';

/** A captured call stack. It is not turned into text until an error needs it. */
export interface Site {
  readonly stack?: string;
}

/** A line of some file, by its absolute path. */
export interface Line {
  file: string;
  line: number;
}

export function captureSite(): Site {
  // Our own frames, and React's, would use up the default ten.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = Math.max(stackTraceLimit, 40);
  const site = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return site;
}

// Taken as Jooks loads, since a test may put a spy in the place of `Error`.
const NativeError = Error;

/** Ours, React's and a few layers of custom hooks. Each frame costs every slot of every mount. */
const HOOK_FRAMES = 20;

/** The same for the call of a hook. Undefined on an engine that would turn it into text at once. */
export function captureHookSite(): Site | undefined {
  if (!NativeError.captureStackTrace) return undefined;
  const { stackTraceLimit } = NativeError;
  const site = {};
  NativeError.stackTraceLimit = HOOK_FRAMES;
  NativeError.captureStackTrace(site, captureHookSite);
  NativeError.stackTraceLimit = stackTraceLimit;
  return site;
}

/** The files of the code that has called `callee`, nearest first. They are as loaded, so no source map is read. */
export function callerFiles(callee: (...args: never[]) => unknown, count: number): string[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: unknown } = {};
  Error.prepareStackTrace = (_, calls) => calls.map((call) => call.getFileName() ?? '');
  Error.stackTraceLimit = count;
  try {
    Error.captureStackTrace?.(holder, callee);
    return Array.isArray(holder.stack) ? (holder.stack as string[]) : [];
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** The package of a file or a stack frame, which is '' for the project's own code. */
export const packageOf = (file = ''): string =>
  /.*[\\/]node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/.exec(file)?.[1]!.replace('\\', '/') ?? '';

let ownDirectory: string | undefined;

export function framesOf(site: Site): string[] {
  return (site.stack ?? '').split('\n').filter((line) => /^\s+at /.test(line));
}

export function locationOf(frame: string): string {
  return /\((.*)\)$/.exec(frame)?.[1] ?? frame.replace(/^\s+at (async )?/, '');
}

export function relativePath(file: string): string {
  return actualModule<typeof import('node:path')>('path')?.relative?.('.', file) ?? file;
}

/** The frames that are not Jooks's, so that a runner's code frame shows the user's line. */
export function foreignFrames(site: Site): string[] {
  ownDirectory ??= locationOf(framesOf(new Error())[0] ?? '').replace(/(env[\\/])?[^\\/]*$/, '');
  return framesOf(site).filter((frame) => !(ownDirectory && frame.includes(ownDirectory)) && /:\d+/.test(frame));
}

function isUsers(frame: string): boolean {
  return !/[\\/]node_modules[\\/]|[ (]node:/.test(frame);
}

const isReacts = (frame: string): boolean => /[\\/]node_modules[\\/]react[\\/]/.test(frame);

/** The nearest in the user's code, or failing that in a library. */
export function userFrame(site: Site): string | undefined {
  const frames = foreignFrames(site);
  return frames.find(isUsers) ?? frames.find((each) => !isReacts(each)) ?? frames[0];
}

/** Its `file:line:column`. */
export function userLine(site: Site): string | undefined {
  const frame = userFrame(site);
  return frame && locationOf(frame);
}

/** Undefined for Node's own code, and for code that is in no file. */
export function lineOfFrame(frame = ''): Line | undefined {
  const [, url, line] = /^(.*):(\d+):\d+$/.exec(locationOf(frame)) ?? [];
  return url && !/^(node:|eval at )/.test(url) ? { file: toPath(url), line: Number(line) } : undefined;
}

/** Those that are not Jooks's, nearest first. */
export const linesOf = (site: Site): Line[] => foreignFrames(site).flatMap((frame) => lineOfFrame(frame) ?? []);

// Our errors that were raised with none of the user's code on the stack.
const unlocated = new WeakSet<object>();

/** Makes the stack of one of our errors start at the user's code. */
export function located<E extends Error>(error: E, site: Site = captureSite()): E {
  const frames = foreignFrames(site);
  const first = frames.findIndex(isUsers);
  error.stack = [`${error.name}: ${error.message}`, ...frames.slice(Math.max(first, 0))].join('\n');
  if (first < 0) unlocated.add(error);
  else unlocated.delete(error);
  return error;
}

/** One error is thrown as it is; several, as an `AggregateError`. */
export function throwAll(errors: unknown[]): never {
  for (const error of errors) if (unlocated.has(error as object)) located(error as Error);
  if (errors.length === 1) throw errors[0];
  const list = errors.map(
    (error) => `\n  - ${typeof (error as Error)?.message === 'string' ? (error as Error).message : typeof error}`,
  );
  throw located(new AggregateError(errors, `${errors.length} errors were thrown:${list.join('')}`));
}

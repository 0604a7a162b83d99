// Makes a generated program fit for React 18, and says what kind of program it is.
import { version } from 'react';

export const isReact18 = version.startsWith('18.');

const NEWER = ['event', 'optimistic', 'actionState', 'activity'];

/** Without what React 18 lacks. */
export function forReact18(value, key) {
  if (Array.isArray(value)) {
    return value.filter((each) => !(key !== 'ops' && NEWER.includes(each?.is))).map((each) => forReact18(each, key));
  }
  if (typeof value !== 'object' || !value) return value;
  const older = { context: { use: false }, suspend: { how: 'throw' } }[value.is];
  return Object.fromEntries(
    Object.entries({ ...value, ...older }).map(([name, each]) => [name, forReact18(each, name)]),
  );
}

/** React 18 schedules in its own way, so only what a test would see after each step is compared. */
export const resultsOf = (log) => log.filter((line) => /^(result|—) /.test(line));

const KINDS = {
  'async actions': /"is":"action"/,
  errors: /"is":"fail"|"rejects":true/,
  suspense: /"is":"suspend"/,
  transitions: /"is":"(transition|deferred)"/,
  'stores and layout effects': /"is":"(store|class)"|useLayoutEffect/,
  promises: /"is":"later"/,
  StrictMode: /"strict":true|"is":"strict"/,
};

/** Of a program that has been shrunk. */
export const kindOf = (program) =>
  Object.keys(KINDS).find((kind) => KINDS[kind].test(JSON.stringify(program))) ?? 'other';

import { isObject } from '../../core';
import { Reader, type Content } from './content';
import { inFixedOrder } from './fixed-order';
import { withoutCredentials } from './headers';

/** Clients put a new one in each request. Those that begin with zeros are made up, and do tell requests apart. */
const RANDOM_ID = /\b(?!0{8})[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}\b/gi;

/** A leaf that is a string has been printed as JSON. One that gathers the members of a Set may only look like it. */
function orderedLeaf(text: string): string {
  if (!text.startsWith('"')) return text;
  try {
    return JSON.stringify(inFixedOrder(JSON.parse(text) as string));
  } catch {
    return text;
  }
}

function textOf(value: unknown, select: (content: Content) => Content): string {
  // Reading a request would use up its body.
  if (isObject(value) && 'bodyUsed' in value) return `${String(value.method)} ${inFixedOrder(String(value.url))}`;
  // An event's time stamp differs in each run.
  const untelling = isObject(value) && 'isTrusted' in value ? /^\.timeStamp$/ : /^\.signal\b/;
  const leaves = [...select(new Reader().read('', withoutCredentials(value)).content)].filter(
    ([path]) => !untelling.test(path),
  );
  const telling = leaves.filter(([, text]) => text !== 'an object' && text !== 'undefined');
  return telling.map(([path, text]) => (path && `${path.replace(/^\./, '')}: `) + orderedLeaf(text)).join(', ');
}

/** All that a call asks for, as text. Unlike its label, it is not cut short. */
export function signatureOf(name: string, args: unknown[], select = (content: Content): Content => content): string {
  const parts = args.filter((arg) => !(isObject(arg) && 'aborted' in arg)).map((arg) => textOf(arg, select));
  return `${name}(${parts.filter(Boolean).join(', ').replace(RANDOM_ID, '…')})`;
}

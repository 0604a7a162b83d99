// The headers among a call's arguments, which may be a record, a list of pairs or a `Headers`.
import { isObject, maskHeader } from '../../core';

/** As a record, with no credential in it. */
export function maskedHeaders(headers: object): Record<string, string> {
  const pairs = Symbol.iterator in headers ? [...(headers as Iterable<[string, unknown]>)] : Object.entries(headers);
  return Object.fromEntries(pairs.map(([name, value]) => [name, maskHeader(name, String(value))]));
}

/** A copy of the options of a request that may be printed. Anything else is given back as it is. */
export function withoutCredentials(argument: unknown): unknown {
  const headers: unknown = isObject(argument) && Object.getOwnPropertyDescriptor(argument, 'headers')?.value;
  const isRecordOrPairs = isObject(headers) && (!Array.isArray(headers) || headers.every(Array.isArray));
  return isRecordOrPairs ? { ...(argument as object), headers: maskedHeaders(headers) } : argument;
}

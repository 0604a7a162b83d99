// From the stack of a slot's first call to its name and its line. That is slow, so it is done only for printing.
import { toPath } from '../env/loaded';
import { foreignFrames, framesOf, locationOf, packageOf, relativePath, type Site } from '../env/stack';
import { hookCallAt, type HookCall } from './hook-call';

/** One call of a built-in hook. */
export interface SlotCall {
  readonly kind: string;
  readonly index: number;
  readonly site: Site | undefined;
}

export interface Place extends HookCall {
  /** From the working directory. */
  file: string;
  line: number;
}

export interface SlotPlace extends Place {
  /** Whether a library's hook made the slot. The place is then that of the project's call of the library. */
  isInLibrary: boolean;
  /** Where the custom hook that makes the call is itself called. */
  caller: Place | undefined;
}

const places = new WeakMap<Site, SlotPlace | undefined>();

/** From the code that called React, as far as the component that Jooks called. */
export function callingFrames(site: Site): string[] {
  const foreign = foreignFrames(site);
  const frames = framesOf(site).filter((frame) => /:\d+/.test(frame) && packageOf(frame) !== 'react');
  const fromCaller = frames.slice(frames.findIndex((frame) => foreign.includes(frame)));
  const end = fromCaller.findIndex((frame) => !foreign.includes(frame));
  return end < 0 ? fromCaller : fromCaller.slice(0, end);
}

function placeOfFrame(frame = ''): Place | undefined {
  const [, url, line, column] = /^(.*):(\d+):(\d+)$/.exec(locationOf(frame)) ?? [];
  if (!url) return undefined;
  const file = toPath(url);
  const call = hookCallAt({ file, line: Number(line), column: Number(column) });
  return call && { ...call, file: relativePath(file), line: Number(line) };
}

function findPlace(site: Site): SlotPlace | undefined {
  const frames = callingFrames(site);
  const own = frames.filter((frame) => !packageOf(frame));
  const [first, second] = own.length ? own : frames;
  const place = placeOfFrame(first);
  return place && { ...place, isInLibrary: first !== frames[0], caller: placeOfFrame(second) };
}

/** Undefined where the source or its map cannot be had. */
export function placeOf({ site }: SlotCall): SlotPlace | undefined {
  if (site && !places.has(site)) places.set(site, findPlace(site));
  return site && places.get(site);
}

// With no `window`, these libraries act as on a server, so a test could pass that fails in a browser. Each is known by
// the file that calls React. That takes a stack, so it is asked only where one of them may be calling.
import { hasWindow } from '../env/lent-window';
import { toPath } from '../env/loaded';
import { callerFiles, packageOf } from '../env/stack';
import { renderMode } from '../runtime/hook-api';
import type { Library, OnContext } from './library';
import { swr } from './swr';
import { tanstackQuery } from './tanstack-query';
import { useDebounce } from './use-debounce';

const LIBRARIES: Library[] = [swr, tanstackQuery, useDebounce];

/** Ours, React's, and the library's own call. */
const FRAMES_TO_CALLER = 5;

const isWindowless = !hasWindow();
const contexts = new WeakMap<object, OnContext | undefined>();

function findCaller(): { library: Library; file: string } | undefined {
  for (const file of callerFiles(findCaller, FRAMES_TO_CALLER)) {
    const name = packageOf(file);
    const library = LIBRARIES.find(({ packages }) => packages.includes(name));
    if (library) return { library, file: toPath(file) };
  }
  return undefined;
}

export function prepareLibraries(): void {
  if (isWindowless) for (const library of LIBRARIES) library.prepare?.();
}

export function noticeContext(context: object, value: unknown): void {
  if (!isWindowless) return;
  if (!contexts.has(context)) {
    const caller = findCaller();
    contexts.set(context, caller?.library.connect?.(caller.file));
  }
  contexts.get(context)?.(value);
}

export function noticeNewRef(initial: unknown): void {
  if (isWindowless && typeof initial === 'function' && renderMode() !== 'server')
    findCaller()?.library.onFunctionRef?.();
}

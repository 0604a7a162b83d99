import { slowWorkError } from '../sandbox/refusals';
import type { Sandbox, Turns } from '../sandbox/sandbox';
import type { Reader } from './content';

/** Adds what is inside the promises, files and responses that `reader` has met. A promise may still be pending. */
export function* readLateParts(reader: Reader, sandbox: Sandbox): Turns<void> {
  const seen = new Set<unknown>();
  while (reader.lateParts.length) {
    const found: Array<[path: string, value: unknown]> = [];
    const parts = reader.lateParts.splice(0);
    let unread = parts.filter((part) => part.needsRealTime).length;
    for (const { path, read, needsRealTime } of parts) {
      const keep = (field: string) => (value: unknown) => {
        found.push([`${path}.${field}`, value]);
        unread -= Number(needsRealTime);
      };
      const reading = needsRealTime ? sandbox.realWork.startTask(read).outcome : read();
      // A promise's value may hold that promise.
      if (!seen.has(reading)) reading.then(keep('content'), keep('reason'));
      seen.add(reading);
    }
    yield;
    yield* sandbox.waitUntil(
      () => !unread,
      () => slowWorkError(`Reading ${parts.find((part) => part.needsRealTime)!.path}`),
    );
    for (const [path, value] of found) reader.read(path, value);
  }
}

// As much of a Response as hooks use. jsdom has none, and reading a real one would take real time.
import { optionalModule } from '../core';

export const HEADERS = { 'content-type': 'application/json' };

/** Many clients refuse a list that comes without its length. */
function headersOf(text: string): Record<string, string> {
  return text.startsWith('[')
    ? { ...HEADERS, 'x-total-count': String((JSON.parse(text) as unknown[]).length) }
    : HEADERS;
}

const STREAM_METHODS = ['getReader', 'cancel', 'pipeThrough', 'pipeTo', 'tee', 'values', Symbol.asyncIterator];

function bytesOf(text: string): Uint8Array {
  const Encoder = globalThis.TextEncoder ?? optionalModule<typeof import('node:util')>('util')!.TextEncoder;
  return Uint8Array.from(new Encoder().encode(text));
}

/** Only the methods of a stream, so that a response in a result can still be compared. */
function bodyOf(text: string): object {
  let stream: ReadableStream | undefined;
  function start(controller: ReadableStreamDefaultController): void {
    controller.enqueue(bytesOf(text));
    controller.close();
  }
  const forward =
    (name: PropertyKey) =>
    (...args: unknown[]): unknown => {
      const Stream = globalThis.ReadableStream ?? optionalModule<typeof globalThis>('stream/web')!.ReadableStream;
      stream ??= new Stream({ start });
      return Reflect.apply(Reflect.get(stream, name) as () => unknown, stream, args);
    };
  return Object.fromEntries(STREAM_METHODS.map((name) => [name, forward(name)])) as object;
}

export function responseOf(url: string, text: string, status = 200): Response {
  const ok = status === 200;
  const fields = { ok, status, statusText: ok ? 'OK' : 'Internal Server Error', url, redirected: false };
  const given = headersOf(text);
  const headers = typeof Headers === 'undefined' ? new Map(Object.entries(given)) : new Headers(given);
  const methods = {
    json: async (): Promise<unknown> => JSON.parse(text),
    text: async (): Promise<string> => text,
    blob: async (): Promise<Blob> => new Blob([text]),
    arrayBuffer: async (): Promise<ArrayBufferLike> => bytesOf(text).buffer,
    clone: (): Response => responseOf(url, text, status),
  };
  return { ...fields, headers, body: bodyOf(text), ...methods } as Response;
}

// What the guessed server sends, and the platform's own `Response` of it.
import { onThisPage } from './platform';

export interface Reply {
  status: number;
  statusText: string;
  headers: Record<string, string>;
  text: string;
}

export function replyWith(body: unknown, status = 200): Reply {
  // Many clients refuse a list that comes without its length.
  const count = Array.isArray(body) && { 'x-total-count': String(body.length) };
  return {
    status,
    statusText: status === 200 ? 'OK' : 'Internal Server Error',
    headers: { 'content-type': 'application/json', ...count },
    text: JSON.stringify(body) ?? 'null',
  };
}

export function responseOf(url: unknown, { text, ...init }: Reply): Response {
  const response = new Response(text, init);
  return Object.defineProperties(response, {
    url: { value: onThisPage(url) },
    // Under Jest, Node's own would give objects and arrays that are no instances of the test's.
    json: { value: async (): Promise<unknown> => JSON.parse(await response.text()), writable: true },
  });
}

// What a request asks for, however it was sent.
import { digestOf } from '../core';
import { maskedHeaders, signatureOf } from '../explore/for-fakes';

/** The arguments of `fetch`, with no `Request` among them. */
export type Sent = [url: unknown, init?: RequestInit];

/** These say how to answer, or are new in each request. Any other header may say what is asked for. */
const UNTELLING =
  /^(accept|content-type|date|baggage)$|request-id|correlation|trace|idempotency|nonce|timestamp|signature/i;

export const isRead = (method = 'GET'): boolean => /^(GET|HEAD)$/i.test(method);

/** Leaves out what goes without saying, since a story prints it. */
export function sent(url: string, { method, headers = {}, body, signal }: RequestInit): Sent {
  const hasHeaders = Object.keys(maskedHeaders(headers)).length > 0;
  return [url, { ...(method !== 'GET' && { method }), ...(hasHeaders && { headers }), ...(body && { body }), signal }];
}

/** A promise only if there is a body to read, so that the sender is still on the stack where it can be. */
export function unpack(request: Request, init: RequestInit = {}): Sent | Promise<Sent> {
  const { method = request.method, headers = request.headers, signal = request.signal, body } = init;
  if (body || isRead(method)) return sent(request.url, { method, headers, body, signal });
  const all = Object.fromEntries(new Headers(headers) as unknown as Iterable<[string, string]>);
  // A form's parts are set apart by a random text.
  const [type = '', boundary] = all['content-type']?.split('; boundary=') ?? [];
  return request.text().then((text) => {
    if (!boundary) return sent(request.url, { method, headers: all, body: text, signal });
    return sent(request.url, {
      method,
      headers: { ...all, 'content-type': type },
      body: text.replaceAll(boundary, ''),
      signal,
    });
  });
}

async function textOf(body: BodyInit): Promise<string> {
  if (typeof body === 'string') return body;
  return typeof (body as Partial<Blob>).text === 'function'
    ? (body as Blob).text()
    : signatureOf('', [body]).slice(1, -1);
}

/** Tells one request from another by its URL, method, body and headers. No header can be read from it. */
export async function describe([url, init]: Sent): Promise<string> {
  const { method = 'GET', headers, body } = init ?? {};
  const telling = Object.entries(maskedHeaders(headers ?? {})).filter(([name]) => !UNTELLING.test(name));
  const parts = [
    String(url),
    method.toUpperCase() !== (body ? 'POST' : 'GET') && method.toUpperCase(),
    body && (await textOf(body)),
    telling.length && `#${digestOf(signatureOf('', [telling.sort()]))}`,
  ];
  return parts.filter(Boolean).join(' ');
}

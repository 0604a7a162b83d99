// The platform's own classes for requests. jsdom has none of them, and Node's do not know the page that they are on.
import { outer } from '../explore/for-fakes';
import { forTheTest } from './replacements';

const LENT = ['Headers', 'ReadableStream', 'Request', 'Response', 'TextDecoder', 'TextEncoder'] as const;

export const onThisPage = (url: unknown): string =>
  URL.canParse?.(String(url), globalThis.location?.href)
    ? new URL(String(url), globalThis.location?.href).href
    : String(url);

/** A signal of Node's that follows one of jsdom's, which Node's `Request` would refuse. */
function following(signal: AbortSignal): AbortSignal {
  const controller = new outer!.AbortController();
  if (signal.aborted) controller.abort(signal.reason);
  signal.addEventListener('abort', () => controller.abort(signal.reason));
  return controller.signal;
}

function inNodesTerms([input, init]: [unknown, RequestInit?]): unknown[] {
  const { signal, body } = init ?? {};
  const changes = {
    ...(signal && { signal: following(signal) }),
    ...(body instanceof URLSearchParams && { body: new outer!.URLSearchParams(String(body)) }),
  };
  return [
    typeof input === 'string' || input instanceof URL ? onThisPage(input) : input,
    init && { ...init, ...changes },
  ];
}

export function lendPlatform(): void {
  if (!outer || typeof document === 'undefined') return;
  const lacking = LENT.filter((name) => !(name in globalThis));
  forTheTest.replace(globalThis, Object.fromEntries(lacking.map((name) => [name, outer![name]])));
  const construct = (target: typeof Request, args: [unknown, RequestInit?]): Request =>
    Reflect.construct(target, inNodesTerms(args)) as Request;
  if (Request === outer.Request) forTheTest.replace(globalThis, { Request: new Proxy(Request, { construct }) });
}

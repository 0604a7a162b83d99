// An XMLHttpRequest whose requests go the way of the fake `fetch`. Its states and events are mock-xmlhttprequest's.
import type { MockXhr } from 'mock-xmlhttprequest';
import { onThisPage } from './platform';
import { sent, type Sent } from './request';
import type { Reply } from './response';

function bodyAs(type: string, { text, headers }: Reply): unknown {
  if (type === 'blob') return new Blob([text], { type: headers['content-type'] });
  return type === 'arraybuffer' ? Uint8Array.from(new TextEncoder().encode(text)).buffer : text;
}

export function xhrClass(ask: (...request: Sent) => Promise<Reply>): unknown {
  // Loaded on first use: a test with no window has no use for it.
  const library = require('mock-xmlhttprequest') as { MockXhr: typeof MockXhr };
  return class XMLHttpRequest extends library.MockXhr {
    override setRequestHeader(name: string, value: unknown): void {
      super.setRequestHeader(name, String(value));
    }

    override dispatchEvent(event: Parameters<MockXhr['dispatchEvent']>[0]): boolean {
      return super.dispatchEvent(Object.assign(event, { target: this, currentTarget: this }));
    }

    override send(body?: unknown): void {
      super.send(body);
      const request = this.currentRequest;
      if (!request) return;
      const { method, url, requestHeaders } = request;
      const controller = new AbortController();
      for (const type of ['abort', 'timeout']) this.addEventListener(type, () => controller.abort());
      const headers = requestHeaders.getHash();
      // That goes without saying, and would fill every line of a story.
      if (headers.accept?.includes('*/*')) delete headers.accept;
      const init = {
        method,
        headers,
        body: request.body as BodyInit,
        signal: controller.signal,
      };
      void ask(...sent(url, init)).then(
        (reply) => {
          this.responseURL = onThisPage(url);
          request.respond(reply.status, reply.headers, bodyAs(this.responseType, reply), reply.statusText);
        },
        () => request.setNetworkError(),
      );
    }
  };
}

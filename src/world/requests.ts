import { later } from '../explore';
import { FAILS_WITH_STATUS } from '../explore/sandbox/current-run';
import { emit } from './emit';
import { forTheTest } from './replacements';
import { urlOf } from './request';
import { HEADERS, responseOf } from './response';
import { answerTextFor } from './server';

/** Gives the body of an answer. `text` and `number` differ from one request to another, so that a race shows. */
type Answer = (text: string, number: number) => unknown;

type Respond = (url: unknown, init?: { body?: unknown; signal?: AbortSignal }) => Promise<Response>;

const numberFor = (text: string): number =>
  [...text].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 997, 0) + 1;

/** As much of XMLHttpRequest as axios and its like use. */
function requestClass(respond: Respond): unknown {
  return class XMLHttpRequest extends EventTarget {
    readyState = 0;
    status = 0;
    responseType = '';
    onloadend = null;
    readonly DONE = 4;
    private url = '';
    private readonly controller = new AbortController();

    open(_method: string, url: string): void {
      this.url = url;
      this.readyState = 1;
    }

    setRequestHeader(): void {}
    getResponseHeader = (name: string): string | null =>
      new Map(Object.entries(HEADERS)).get(name.toLowerCase()) ?? null;
    getAllResponseHeaders = (): string =>
      Object.entries(HEADERS)
        .map((header) => `${header.join(': ')}\r\n`)
        .join('');
    abort = (): void => this.controller.abort();

    send(body?: unknown): void {
      const finish = ({ status, statusText }: Response, responseText: string): void => {
        const response: unknown = this.responseType === 'json' ? JSON.parse(responseText) : responseText;
        Object.assign(this, { status, statusText, responseText, response });
        this.end('load');
      };
      respond(this.url, { body, signal: this.controller.signal })
        .then(async (response) => [response, await response.text()] as const)
        .then(
          (answer) => finish(...answer),
          () => this.end(this.controller.signal.aborted ? 'abort' : 'error'),
        );
    }

    private end(how: string): void {
      this.readyState = this.DONE;
      for (const type of ['readystatechange', how, 'loadend']) emit(this, type);
    }
  };
}

/**
 * Replaces `fetch` and `XMLHttpRequest` with `later` calls, which succeed with the JSON that `answer` gives.
 * @example
 * answerRequests((text) => ({ name: text }));
 * expect(await (await fetch('/users/7')).json()).toEqual({ name: '/users/7' });
 * restoreBrowser();
 */
export function answerRequests(answer: Answer): void {
  const ask: Respond = later(async function fetch(request, init) {
    const url = urlOf(request);
    const text = answerTextFor(typeof init?.body === 'string' ? `${url} ${init.body}` : url);
    return responseOf(url, JSON.stringify(answer(text, numberFor(text))) ?? 'null');
  });
  const respond: Respond = (...args) =>
    ask(...args).catch((error: unknown) => {
      const status = Reflect.get(Object(error) as object, FAILS_WITH_STATUS) as number | undefined;
      if (!status) throw error;
      return responseOf(urlOf(args[0]), '{"message":"Internal Server Error"}', status);
    });
  forTheTest.replace(globalThis, { fetch: respond });
  if ('XMLHttpRequest' in globalThis) forTheTest.replace(globalThis, { XMLHttpRequest: requestClass(respond) });
}

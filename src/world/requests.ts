import { digestOf, isObject } from '../core';
import { FAILS_WITH_STATUS, later } from '../explore/for-fakes';
import { lendPlatform } from './platform';
import { forTheTest } from './replacements';
import { describe, unpack, type Sent } from './request';
import { replyWith, responseOf, type Reply } from './response';
import { answerTextFor } from './server';
import { xhrClass } from './xhr';

/** Gives the body of an answer. `text` and `number` differ from one request to another, so that a race shows. */
type Answer = (text: string, number: number) => unknown;

/** A call that is made to fail may stand for an answer with a bad status. */
function replyToFailure(error: unknown): Reply {
  const status = Reflect.get(Object(error) as object, FAILS_WITH_STATUS) as number | undefined;
  if (!status) throw error;
  return replyWith({ message: 'Internal Server Error' }, status);
}

/**
 * Replaces `fetch` and `XMLHttpRequest` with `later` calls, which succeed with the JSON that `answer` gives.
 * @example
 * answerRequests((text) => ({ name: text }));
 * expect(await (await fetch('/users/7')).json()).toEqual({ name: '/users/7' });
 * restoreBrowser();
 */
export function answerRequests(answer: Answer): void {
  // A story calls it by its function's name. A bundler would rename a function that is declared as `fetch`.
  const server = {
    async fetch(...request: Sent): Promise<Reply> {
      const text = answerTextFor(await describe(request));
      return replyWith(answer(text, digestOf(text)));
    },
  };
  const call = later(server.fetch);
  const ask = (...request: Sent): Promise<Reply> => call(...request).catch(replyToFailure);
  async function respond(request: Sent): Promise<Response> {
    const [url, init] = request;
    const reply = await ask(...request);
    init?.signal?.throwIfAborted?.();
    return responseOf(url, reply);
  }
  function fetch(...given: Sent): Promise<Response> {
    const [input, init] = given;
    const request = isObject(input) && 'bodyUsed' in input ? unpack(input as unknown as Request, init) : given;
    return Array.isArray(request) ? respond(request) : request.then(respond);
  }
  lendPlatform();
  forTheTest.replace(globalThis, { fetch });
  if ('XMLHttpRequest' in globalThis) forTheTest.replace(globalThis, { XMLHttpRequest: xhrClass(ask) });
}

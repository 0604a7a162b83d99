// Ways to hold a text so that two answers differ in nothing else, and ways to wait for one.
import { webcrypto } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { setImmediate as realTurn, setTimeout as realSleep } from 'node:timers/promises';
import { MessageChannel } from 'node:worker_threads';
import { gzip } from 'node:zlib';

class Secret {
  #text;
  constructor(text) {
    this.#text = text;
  }
  get text() {
    return this.#text;
  }
}

const KEY = Symbol('key');
const A = () => null;
const B = () => null;
const bytes = (text) => Uint8Array.from(text, (letter) => letter.charCodeAt(0));

export const ANSWERS = {
  text: (text) => text,
  bigint: (text) => (text === 'a' ? 1 : BigInt(1)),
  'a nodeName field': (text) => ({ nodeName: 'row', text }),
  'a then field': (text) => [{ then() {}, text }],
  'a symbol key': (text) => ({ [KEY]: text }),
  'a hidden field': (text) => Object.defineProperty({}, 'text', { value: text }),
  'a private field behind a getter': (text) => new Secret(text),
  'an error': (text) => new Error('failed', { cause: text }),
  'a date': (text) => new Date(text.charCodeAt(0)),
  'a set': (text) => new Set([{ text }, 1]),
  'a map': (text) => new Map([['text', text]]),
  'a map with object keys': (text) => new Map([[{ text }, 1]]),
  'a typed array': bytes,
  'an ArrayBuffer': (text) => bytes(text).buffer,
  'a DataView': (text) => new DataView(bytes(text).buffer),
  'a Blob': (text) => new Blob([text]),
  'a File': (text) => new File([text], 'same.txt', { lastModified: 1 }),
  'a Response': (text) => new Response(text),
  Headers: (text) => new Headers({ text }),
  'a locale': (text) => new Intl.Locale(text === 'a' ? 'en' : 'fr'),
  'a number format': (text) => new Intl.NumberFormat(text === 'a' ? 'en' : 'fr'),
  'a promise': (text) => [Promise.resolve(text)],
  'a component': (text) => (text === 'a' ? <A /> : <B />),
  'a tag': (text) => (text === 'a' ? <a /> : <b />),
  props: (text) => <p title={text} />,
};

export const REAL_WORK = {
  'a file': () => readFile('.npmrc'),
  hashing: () => webcrypto.subtle.digest('SHA-256', bytes('text')),
  compressing: () => new Promise((resolve) => gzip('text', resolve)),
  'a real timer': () => realSleep(1),
  'a real turn': () => realTurn(),
  'a message': () =>
    new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.once('message', () => resolve(port1.close()));
      port2.postMessage(null);
    }),
};

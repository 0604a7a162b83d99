/** @jest-environment jsdom */
// Hooks that depend on how requests, sockets and pages really act, and reports that must point at the right thing.
import '../support/text-encoding';
import { declareCases, QUERY_WRAPPER } from './in-process';

const racy = (load, head = '') => [
  `${head} export function useItem(id: string) {
    const [item, setItem] = useState<unknown>();
    useEffect(() => void ${load}.then(setItem, () => {}), [id]);
    return item;
  }`,
  'error order',
];
const json = (request) => `${request}.then((r) => r.json())`;
const xhr = (setUp) => `new Promise((resolve) => { const xhr = new XMLHttpRequest(); ${setUp} })`;
const socket = (body, cleanup = 'socket.close()') => `export function useRoom(id: string) {
  useEffect(() => {
    let socket: WebSocket;
    function connect() { socket = new WebSocket('ws://localhost/' + id); ${body} }
    connect();
    return () => { ${cleanup} };
  }, [id]);
}`;
const reconnecting = (delay) => `socket.onclose = ({ code }) => code !== 1000 && setTimeout(connect, ${delay});`;

const KEY = 'sk_live_4f9a/8b+7c6d5e4f3a2b1c0d9e8f7a6b5c4d3e2f1a0b9c8d7e6f5a4b3c2d1e0f';
process.env.SHOP_KEY = KEY;
afterAll(() => delete process.env.SHOP_KEY);

const CASES = {
  'a race shows however the request differs': {
    inParameters: racy(json(`fetch('/', { method: 'POST', body: new URLSearchParams({ id }) })`)),
    inAForm: racy(
      json(`fetch('/', { method: 'POST', body: formOf(id) })`),
      `const formOf = (id: string) => { const form = new FormData(); form.set('id', id); return form; };`,
    ),
    inABlob: racy(json(`fetch('/', { method: 'POST', body: new Blob([id]) })`)),
    inAHeader: racy(json(`fetch('/', { headers: { 'x-item': id } })`)),
    inHeaders: racy(json(`fetch('/', { headers: new Headers({ 'x-item': id }) })`)),
    inTheMethod: racy(json(`fetch('/', { method: id === 'a' ? 'PUT' : 'DELETE' })`)),
    inARequest: racy(
      json(`fetch(new Request('/', { method: 'POST', body: id, signal: new AbortController().signal }))`),
    ),
    besideARandomHeader: racy(json(`fetch(id, { headers: { 'x-request-id': String(Math.random()) } })`)),
    throughKy: racy(`ky.post('/items', { json: { id } }).json()`, `import ky from './ky';`),
    throughGraphqlRequest: racy(
      `request<{ data: { item: { name: string } } }>('http://localhost/graphql', '{ item { name } }', { id })`,
      `import { request } from './graphql-request';`,
    ),
  },
  'a race shows behind the checks of real code': {
    isAResponse: racy(`fetch(id).then((r) => (r instanceof Response ? r.json() : undefined))`),
    isDone: racy(
      xhr(
        `xhr.open('GET', id); xhr.onreadystatechange = () => xhr.readyState === XMLHttpRequest.DONE && resolve(xhr.responseText); xhr.send();`,
      ),
    ),
    isABlob: racy(
      `axios.get(id, { responseType: 'blob' }).then(({ data }) => data instanceof Blob && data)`,
      `import axios from 'axios';`,
    ),
    methodOfAnXhr: racy(
      xhr(`xhr.open(id === 'a' ? 'PUT' : 'DELETE', '/'); xhr.onload = () => resolve(xhr.responseText); xhr.send();`),
    ),
  },
  sockets: {
    reconnectsAfterItsCleanup: [socket(reconnecting(100)), 'error afterUnmount'],
    reconnectsMuchLater: [socket(reconnecting(5000)), 'error afterUnmount'],
    reconnectsAfterManyTimers: [
      `const retry = (left: number): unknown => (left ? setTimeout(() => retry(left - 1), 5000) : new WebSocket('ws://localhost/'));
      export const useRoom = () => useEffect(() => () => void retry(6), []);`,
      'error polling',
      undefined,
      /a timer starts new WebSocket/,
    ],
    stopsReconnecting: [socket(reconnecting(100), 'socket.onclose = null; socket.close();'), 'holds'],
    sendsWhileConnecting: [socket(`socket.send('hello');`), 'error errors', undefined, /CONNECTING/],
    sendsOnceOpen: [socket(`socket.onopen = (event) => (event.target as WebSocket).send('hello');`), 'holds'],
  },
  'no alarm': {
    handsOnAQuery: [
      `import { useInfiniteQuery } from '@tanstack/react-query';
      import type { AxiosError } from 'axios';
      export const usePages = () =>
        useInfiniteQuery<string, AxiosError>({
          queryKey: ['pages'],
          queryFn: ({ pageParam }) => fetch('/' + pageParam).then((r) => r.text()),
          initialPageParam: 0,
          getNextPageParam: (_, pages) => pages.length,
        });`,
      'holds',
      'queries',
    ],
    uploads: [
      `export function useUpload() {
        const [loaded, set] = useState(0);
        function send() {
          const xhr = new XMLHttpRequest();
          xhr.open('POST', '/');
          xhr.upload.onprogress = (event) => set(event.loaded);
          xhr.send('text');
        }
        return { loaded, send };
      }`,
      'holds',
    ],
    besideAListenerThatAPackageAddsOnce: [
      'export const useUpper = (id: string) => id.toUpperCase();',
      'holds',
      'focusing',
    ],
    keyWithAWorkedOutValue: [
      `import { useQuery } from '@tanstack/react-query';
      export function useRows(range: { until?: string }) {
        const until = range.until ?? null;
        return useQuery({ queryKey: ['rows', until], queryFn: () => fetch('/rows?' + range.until).then((r) => r.json()) });
      }`,
      'holds',
      'queries',
    ],
    onlyReadsAContext: [
      `const Theme = createContext('dark'); export const useTheme = () => useContext(Theme);`,
      'holds',
      undefined,
      /nothing to try/,
    ],
  },
  reports: {
    keepsItsError: [
      `import { get } from './api';
      export function useItem(id: string) {
        const [error, setError] = useState<string>();
        const [loading, setLoading] = useState(true);
        useEffect(() => {
          let isWanted = true;
          setLoading(true);
          get(id).catch(() => isWanted && setError('Failed')).finally(() => isWanted && setLoading(false));
          return () => void (isWanted = false);
        }, [id]);
        return { error, loading };
      }`,
      'error recovery',
      undefined,
      /reject fetch\("alpha"\)\n +input "bravo"[^]*\nerror \(useState #0\) was last set from fetch\("alpha"\), started at \S*keepsItsError\.tsx:8/,
    ],
    withSecrets: [
      racy(
        json(
          `fetch('/' + id + '?key=' + encodeURIComponent(process.env.SHOP_KEY!), { headers: { Authorization: 'Bearer hunter2' } })`,
        ),
      )[0],
      'error order',
      undefined,
      /^(?![^]*(sk_l|4f9a|hunter))[^]*\?key=\$SHOP_KEY.*Authorization: "\*\*\*\d+"/,
    ],
    throwsASecret: [
      `export function useKey() { throw new Error('Bad key ' + process.env.SHOP_KEY); }`,
      'needs-setup',
      undefined,
      /"Bad key \$SHOP_KEY"/,
    ],
  },
};

/** Jest cannot require a package of ES modules. */
const bundled = (name) =>
  require('node:child_process').execFileSync('node_modules/.bin/esbuild', ['--bundle', '--format=cjs'], {
    input: `module.exports = require('${name}');`,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });

declareCases(
  CASES,
  {
    queries: QUERY_WRAPPER,
    focusing: `import { watchFocus } from 'focus';
      export default function Wrapper({ children }: any) { useEffect(watchFocus, []); return children; }`,
  },
  {
    'api.ts': 'export const get = (url: string) => fetch(url).then((r) => r.json());',
    'ky.js': bundled('ky'),
    'graphql-request.js': bundled('graphql-request'),
    'node_modules/focus/index.js': `const hear = () => {};\nexports.watchFocus = () => document.addEventListener('keydown', hear, true);`,
  },
);

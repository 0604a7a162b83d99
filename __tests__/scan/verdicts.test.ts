/** @jest-environment jsdom */
import { checkWrapper } from '../../src/trial/wrapper';
import { createProject, QUERY_WRAPPER, summaryOf, tools } from './in-process';

const querying = (body) => `import { useQuery } from '@tanstack/react-query'; import axios from 'axios';
  export const useItem = (id: string) => useQuery({ queryKey: ['item', id], queryFn: ${body} });`;

const listening = (target, type, read) => `export function useHeard() {
  const [heard, set] = useState<unknown>(${read.initial});
  const last = useRef(0);
  useEffect(() => {
    const hear = (event: any) => { set(${read.next}); last.current = event.timeStamp; };
    ${read.again ? 'hear({});' : ''}
    ${target}.addEventListener('${type}', hear);
    return () => ${target}.removeEventListener('${type}', hear);
  }, []);
  return { heard };
}`;

// Each is [source, verdict, wrapper].
const CASES = {
  raceAfterShow: [
    `export function useItem(id: string) {
      const [isShown, setShown] = useState(false);
      const [item, setItem] = useState<unknown>();
      useEffect(() => { if (isShown) fetch(id).then((r) => r.json()).then(setItem); }, [id, isShown]);
      return { item, show: () => setShown(true) };
    }`,
    'bug order',
    'queries',
  ],
  socket: [
    `export function useRoom(id: string) {
      const [last, set] = useState<string>();
      useEffect(() => {
        const socket = new WebSocket('ws://localhost/' + id);
        socket.onmessage = ({ data }) => set(data);
        return () => socket.close();
      }, [id]);
      return last;
    }`,
    'holds',
  ],
  closedStream: [
    `export function useFeed(id: string) {
      const [last, set] = useState<string>();
      useEffect(() => {
        const source = new EventSource('/' + id);
        source.addEventListener('message', ({ data }) => set(data));
        return () => source.close();
      }, [id]);
      return last;
    }`,
    'holds',
  ],
  element: [`export const useBadge = (text: string) => <b>{text}</b>;`, 'holds'],
  elementInside: [`export const useBadge = (icon: React.ReactElement) => ({ badge: <b>{icon}</b> });`, 'holds'],
  callable: [
    `export function useLeave(leave: CallableFunction) { useEffect(() => () => void leave.name, [leave]); }`,
    'holds',
  ],
  query: [querying('() => fetch(id).then((r) => r.json())'), 'holds', 'queries'],
  streamedQuery: [
    querying('async () => (await (await fetch(id)).body!.getReader().read()).value!.length'),
    'holds',
    'queries',
  ],
  failingQuery: [querying('async () => (await (await fetch(id)).json()).no.such.field'), 'needs-setup', 'queries'],
  overridableQuery: [
    `import { useQuery, type UseQueryOptions } from '@tanstack/react-query';
    export const useItem = (id: string, options?: UseQueryOptions<number>) =>
      useQuery({ queryKey: ['item', id], queryFn: async () => (await fetch(id)).status, ...options });`,
    'holds',
    'queries',
  ],
  keptWhileOff: [
    `import { keepPreviousData, useQuery } from '@tanstack/react-query';
    export const useSizes = (ids: string[]) =>
      useQuery({ queryKey: ids, queryFn: async () => (await fetch(ids.join())).url, enabled: ids.length > 0, placeholderData: keepPreviousData });`,
    'holds',
    'queries',
  ],
  axiosQuery: [querying('() => axios.get(id)'), 'holds', 'queries'],
  timedQuery: [
    querying(
      'async () => { const start = Date.now(); return { item: await (await fetch(id)).json(), took: Date.now() - start }; }',
    ),
    'holds',
    'queries',
  ],
  wheel: [
    listening('window', 'wheel', { initial: '0', next: 'event.deltaY / (event.timeStamp - last.current)' }),
    'holds',
  ],
  visibility: [
    listening('document', 'visibilitychange', { initial: 'document.hidden', next: 'document.hidden', again: true }),
    'holds',
    'queries',
  ],
  memoizedMap: [
    `export const useIndex = (ids: string[]) => useMemo(() => new Map(ids.map((id) => [id, id.length])), [ids]);`,
    'holds',
  ],
  reactiveSet: [
    `export function useSet() {
      const [, force] = useState(0);
      const [set] = useState(() => new Set<string>());
      set.add = (item) => { force((count) => count + 1); return Set.prototype.add.call(set, item); };
      return set;
    }`,
    'holds',
  ],
  moduleState: [
    `let total = 0;
    export function useTotal() {
      const [shown, set] = useState(total);
      return { shown, add: () => set(++total) };
    }`,
    'holds',
  ],
};

const WRAPPERS = {
  throwing: [`export default () => { throw new Error('No theme'); };`, /fails by itself.*No theme/],
  unnamed: [`export const Wrapper = ({ children }: any) => children;`, /no default export/],
  childless: [`export default () => null;`, /does not render its children/],
  unloadable: [`import './broken'; export default ({ children }: any) => children;`, /cannot be loaded: .*broken\.js/],
};

const sources = Object.entries({ ...CASES, ...WRAPPERS }).map(([name, [source]]) => [name, source]);
const { fileOf, judge } = createProject(
  {
    ...Object.fromEntries(sources),
    queries: QUERY_WRAPPER,
    manyActions: `export function useTable() {
      const [page, setPage] = useState(0);
      return { page, ${[...'abcdefghijklmnopqrstu'].map((name) => `${name}() {}`)}, next: () => setPage(page + 1) };
    }`,
    untransformed: `import './broken'; export const useId = (id: string) => id;`,
  },
  { 'broken.js': `import x from 'y';` },
);

it.each(Object.entries(WRAPPERS))('the wrapper %s is told of', async (name, [, fault]) => {
  expect((await checkWrapper({ module: fileOf(name), exported: 'default', name: 'wrapper' }, tools)).fault).toMatch(
    fault,
  );
});

it('of too many actions, those that do nothing are left out, and named', async () => {
  const { reason, tests } = await judge('manyActions');
  expect([reason, 'next' in tests[0].actions]).toEqual(['Left out, since there are too many to play: t, u.', true]);
}, 60_000);

it('a module that cannot load is named', async () => {
  expect((await judge('untransformed')).reason).toMatch(/cannot be loaded: .*broken\.js/);
});

it("a collection's method is an action only if the hook has replaced it", async () => {
  const actionsOf = async (name) => Object.keys((await judge(name)).tests[0].actions);
  expect([await actionsOf('memoizedMap'), await actionsOf('reactiveSet')]).toEqual([[], ['add']]);
});

it.each(Object.entries(CASES))(
  '%s',
  async (name, [, verdict, wrapper]) => {
    const before = [globalThis.fetch, XMLHttpRequest, WebSocket];
    const judgement = await judge(name, wrapper);
    expect({ ...judgement, summary: summaryOf(judgement) }).toMatchObject({
      summary: verdict,
      reason: verdict === 'holds' ? '' : expect.any(String),
    });
    expect([globalThis.fetch, XMLHttpRequest, WebSocket]).toEqual(before);
  },
  60_000,
);

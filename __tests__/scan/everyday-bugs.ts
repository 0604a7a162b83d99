// Everyday bugs. In each source, `«buggy¦mended»` marks where the hook and its mended twin differ.

const LOAD = 'fetch(id).then((r) => r.json())';
const QUERY = `import { useQuery } from '@tanstack/react-query';`;

const racy = (parameters, guard, deps, head = '', first = '') => `${head}
  export function useItem(${parameters}) {
    ${first}
    const [item, setItem] = useState<unknown>();
    useEffect(() => {
      ${guard}
      let isWanted = true;
      ${LOAD}.then((answer) => isWanted && setItem(answer));
      «¦return () => void (isWanted = false);»
    }, [${deps}]);
    return item;
  }`;

/** Each is [source, the law that the bug breaks, wrapper, what its report must say]. */
export const BUGS = {
  callbackAlone: [
    `export const useSave = (id: string, onSave: (id: string) => void) => useCallback(() => onSave(id), [id«¦, onSave»]);`,
    'staleCallback',
    undefined,
    /input with new callbacks[^]*lacks onSave\./,
  ],
  feltAtZero: [
    `export const useFirst = (rows: string[], most: number) => useMemo(() => rows.slice(0, most * 10), [rows«¦, most»]);`,
    'dependencies',
    undefined,
    /input with most: 0/,
  ],
  feltWithTwoItems: [
    `export const useFirst = (rows: string[], most: number) => useMemo(() => rows.slice(0, most), [rows«¦, most»]);`,
    'dependencies',
    undefined,
    /lacks most\./,
  ],
  feltWithNoSearch: [
    `export const useFound = (rows: number[], search: string) =>
      useMemo(() => rows.filter((row) => String(row).includes(search)), [search«¦, rows»]);`,
    'dependencies',
    undefined,
    /lacks rows\./,
  ],
  oneItemOfATuple: [
    `export const useLabel = ([key, unit]: [string, string]) => useMemo(() => key + unit, [unit«¦, key»]);`,
    'dependencies',
    undefined,
    /lacks key\./,
  ],
  besideAFlagOfEvents: [
    `export const useKey = ({ key, preventDefault }: { key: string; preventDefault: boolean }) =>
      useMemo(() => key + preventDefault, [preventDefault«¦, key»]);`,
    'dependencies',
    undefined,
    /lacks key\./,
  ],
  listensForTheOldEvent: [
    `export function useEvent(name: string, onEvent: (event: Event) => void) {
      useEffect(() => {
        const listener = (event: Event) => onEvent(event);
        document.addEventListener(name, listener);
        return () => document.removeEventListener(name, listener);
      }, [onEvent«¦, name»]);
      return { emit: () => void document.dispatchEvent(new CustomEvent(name)) };
    }`,
    'dependencies',
    undefined,
    /lacks name\./,
  ],
  feltInAnotherState: [
    `export const useStep = (state: 'ready' | 'running', step: number) =>
      useMemo(() => (state === 'ready' ? 0 : step), [state«¦, step»]);`,
    'dependencies',
    undefined,
    /lacks step\./,
  ],
  feltWithTheFlagOff: [
    `export const useLabel = (isHidden: boolean, label: string) =>
      useMemo(() => (isHidden ? '' : label), [isHidden«¦, label»]);`,
    'dependencies',
    undefined,
    /lacks label\./,
  ],
  errorLeftOut: [
    `import useSWR from 'swr';
    export function useUsers() {
      const { data, error } = useSWR('/users', (url) => fetch(url).then((r) => r.json()), { shouldRetryOnError: false });
      return useMemo(() => ({ users: data?.users ?? [], hasFailed: !!error }), [data«¦, error»]);
    }`,
    'dependencies',
    'cache',
    /fetch\("\/users"\) fails[^]*lacks error\./,
  ],
  behindAnAnswer: [
    `import useSWR from 'swr';
    const load = (url: string) => fetch(url).then((r) => r.json());
    const usePlan = () => useSWR<{ version?: { paid?: { since?: string } } }>('/plan', load).data?.version?.paid?.since;
    export function useSeats() {
      const { data } = useSWR(usePlan() ? '/seats' : null, load);
      return useMemo(() => data?.seats ?? [], [«¦data»]);
    }`,
    'dependencies',
    'cache',
  ],
  staleGetter: [`export const useJoin = (ids: string[]) => useCallback(() => ids.join(), [«¦ids»]);`, 'staleClosure'],
  memo: [
    'export const useUpper = (text: string) => useMemo(() => text.toUpperCase(), [«¦text»]);',
    'dependencies',
    undefined,
    /The array at .*:1 lacks text\./,
  ],
  memoOfTwo: [
    'export const useProduct = (a: number, b: number) => useMemo(() => a * b, [a«¦, b»]);',
    'dependencies',
    undefined,
    /lacks b\./,
  ],
  memoOfField: [
    `export function useLabel({ user, prefix }: { user: { name: string; title?: string }; prefix: string }) {
      return useMemo(() => prefix + user.name + user.title, [prefix, user.name«¦, user.title»]);
    }`,
    'dependencies',
    undefined,
    /lacks user\.title\./,
  ],
  guardedFetch: [
    `export function useItem(id: string) {
      const [item, setItem] = useState<unknown>();
      useEffect(() => {
        let isWanted = true;
        ${LOAD}.then((answer) => isWanted && setItem(answer));
        return () => void (isWanted = false);
      }, [«¦id»]);
      return item;
    }`,
    'dependencies',
    undefined,
    /The array at .*:7 lacks id\./,
  ],
  interval: [
    `export function useTicks() {
      const [n, setN] = useState(0);
      useEffect(() => {
        const timer = setInterval(() => setN(«n + 1¦(last) => last + 1»), 300);
        return () => clearInterval(timer);
      }, []);
      return n;
    }`,
    'dependencies',
  ],
  besideCallback: [
    `export function useReport(id: string, onSeen: (id: string) => void) {
      useEffect(() => onSeen(id), [onSeen«¦, id»]);
    }`,
    'dependencies',
  ],
  title: [
    `export const useTitle = (title: string) => useEffect(() => void (document.title = title), [«¦title»]);`,
    'dependencies',
  ],
  queryKey: [
    `${QUERY} const getRows = (table: string, filter: string) => fetch(table + '?' + filter).then((r) => r.json());
    export const useRows = (table: string, filter: string) =>
      useQuery({ queryKey: ['rows', table«¦, filter»], queryFn: () => getRows(table, filter) });`,
    'keys',
    'queries',
    /The key at .*:3 lacks filter\./,
  ],
  keyOfHeader: [
    `${QUERY} export const useRows = (token: string) =>
      useQuery({ queryKey: ['rows'«¦, token»], queryFn: () => fetch('/', { headers: { token } }).then((r) => r.json()) });`,
    'keys',
    'queries',
    /The key at .*:2 lacks token\./,
  ],
  swrKey: [
    `import useSWR from 'swr';
    export const useRows = (table: string, filter: string) =>
      useSWR(['rows', table«¦, filter»], () => fetch(table + '?' + filter).then((r) => r.json()));`,
    'keys',
    'cache',
  ],
  newAnswer: [
    `import useSWR from 'swr';
    export function useNames() {
      const { data, isLoading } = useSWR<{ names: string[] }>('/names', (url: string) => fetch(url).then((r) => r.json()));
      return useMemo(() => (isLoading ? '' : data?.names.join()), [isLoading«¦, data»]);
    }`,
    'dependencies',
    'cache',
    /event server/,
  ],
  theme: [
    `import { Theme } from './themed';
    export function useBorder(width: number) {
      const color = useContext(Theme);
      return useMemo(() => width + color, [width«¦, color»]);
    }`,
    'dependencies',
    'themed',
    /event \(prefers-color-scheme: dark\)/,
  ],
  savesEachChange: [
    `export function useSaved(key: string) {
      const [page, setPage] = useState(1);
      useEffect(() => localStorage.setItem(key, 'page ' + page), [page«¦, key»]);
      return { next: () => setPage(page + 1) };
    }`,
    'dependencies',
  ],
  nameThatOnlyBeginsLikeInitial: [
    `export const useVisit = (initiativeId: string) => useEffect(() => void fetch(initiativeId).catch(() => {}), [«¦initiativeId»]);`,
    'dependencies',
  ],
  nameThatOnlyBeginsLikeDeps: [
    `export const useHasAny = (departments: string[]) => useMemo(() => departments.length > 0, [«¦departments»]);`,
    'dependencies',
  ],
  oneOfTwoWidths: [
    `function useMatches(query: string) {
      const [matches, set] = useState(false);
      useEffect(() => {
        const media = matchMedia(query);
        media.onchange = () => set(media.matches);
        return () => void (media.onchange = null);
      }, [query]);
      return matches;
    }
    export function useColumns() {
      const [isSmall, isMedium] = [useMatches('(width < 30em)'), useMatches('(width < 60em)')];
      return useMemo(() => (isSmall ? 1 : isMedium ? 2 : 3), [isSmall«¦, isMedium»]);
    }`,
    'dependencies',
    undefined,
    /event \(width < 60em\)/,
  ],
  longInterval: [
    `export function useLabel(text: string) {
      const [label, set] = useState(text);
      useEffect(() => set(text), [text]);
      useEffect(() => {
        const timer = setInterval(() => set(text), 20_000);
        return () => clearInterval(timer);
      }, [«¦text»]);
      return label;
    }`,
    'dependencies',
  ],
  record: [
    `export const useKeys = (scores: Record<string, number>) => useMemo(() => Object.keys(scores), [«¦scores»]);`,
    'dependencies',
  ],
  map: [
    `export const useKeys = (scores: Map<string, number>) => useMemo(() => [...scores.keys()], [«¦scores»]);`,
    'dependencies',
  ],
  lastOfItsValues: [
    `const isText = (operator: string) => operator.startsWith('text');
    export const useIsText = (operator: 'date<' | 'date>' | 'text=') => useMemo(() => isText(operator), [«¦operator»]);`,
    'dependencies',
  ],
  storageKey: [
    `export function useStored(key: string) {
      const [value, set] = useState(() => localStorage.getItem(key));
      «¦useEffect(() => set(localStorage.getItem(key)), [key]);»
      return value;
    }`,
    'keys',
  ],
  raceWhenEnabled: [racy('id: string, enabled: boolean', 'if (!enabled) return;', 'id, enabled'), 'order'],
  neverAsksAgain: [
    `export function useItem(id: string) {
      const [item, setItem] = useState<unknown>();
      const hasAsked = useRef(false);
      useEffect(() => {
        «if (hasAsked.current) return;¦»
        let isWanted = (hasAsked.current = true);
        ${LOAD}.then((answer) => isWanted && setItem(answer));
        return () => void (isWanted = false);
      }, [id]);
      return item;
    }`,
    'order',
  ],
  raceWhenLong: [racy('id: string', 'if (id.length < 3) return;', 'id'), 'order'],
  raceInOneMode: [racy('id: string, mode: string', `if (mode !== 'edit') return;`, 'id, mode'), 'order'],
  raceOnRoute: [
    racy('', '', 'id', `import { useParams } from 'react-router';`, 'const id = useParams().id!;'),
    'order',
    'router',
  ],
  callbackToStorage: [
    `export const useSave = (id: string) => useCallback((text: string) => localStorage.setItem(id, text), [«¦id»]);`,
    'staleClosure',
  ],
  callbackToServer: [
    `export const useRemove = (id: string) => useCallback(() => void fetch('/remove', { method: 'POST', body: id }), [«¦id»]);`,
    'staleClosure',
  ],
  note: [
    `export function useForm(record: { id: string; note?: string }) {
      const [note, setNote] = useState('');
      useEffect(() => { «if (record.note) setNote(record.note);¦setNote(record.note ?? '');» }, [record]);
      return { note, setNote };
    }`,
    'leftover',
  ],
  repeatedPost: [
    `export function useVisit(page: string) {
      const visit = { page };
      useEffect(() => void fetch('/visits', { method: 'POST', body: JSON.stringify(visit) }), [«visit¦page»]);
    }`,
    'repeatedWork',
  ],
  retriesAtOnce: [
    `export function useItem() {
      const [{ data, isLoading, hasFailed }, set] = useState({ data: undefined, isLoading: false, hasFailed: false });
      useEffect(() => {
        if (data || isLoading «¦|| hasFailed») return;
        set({ data, isLoading: true, hasFailed });
        fetch('/item').then((r) => r.json()).then(
          (data) => set({ data, isLoading: false, hasFailed: false }),
          () => set({ data, isLoading: false, hasFailed: true }),
        );
      }, [data, isLoading, hasFailed]);
      return data;
    }`,
    'recovery',
  ],
  staysLoading: [
    `export function useSave() {
      const [isSaving, set] = useState(false);
      async function save() {
        set(true);
        «await fetch('/'); set(false);¦try { await fetch('/'); } finally { set(false); }»
      }
      return { isSaving, save };
    }`,
    'recovery',
  ],
  oldError: [
    `export function useItem(id: string) {
      const [item, setItem] = useState<unknown>();
      const [error, setError] = useState<string>();
      useEffect(() => {
        let isWanted = true;
        «¦setError(undefined);»
        fetch(id).then(async (r) => { const body = await r.json(); if (isWanted) r.ok ? setItem(body) : setError(r.statusText); }, () => {});
        return () => void (isWanted = false);
      }, [id]);
      return { item, error };
    }`,
    'recovery',
  ],
  pushed: [
    `export function useList() {
      const [items, set] = useState<string[]>([]);
      return { items, add(item: string) { «items.push(item); set(items);¦set([...items, item]);» } };
    }`,
    'mutation',
  ],
  poll: [
    `export function useStatus() {
      const [status, set] = useState<unknown>();
      useEffect(() => {
        let isWanted = true, timer: any;
        const poll = () => fetch('/').then((r) => r.json()).then((answer) => { «¦if (!isWanted) return;» set(answer); timer = setTimeout(poll, 5000); });
        poll();
        return () => { isWanted = false; clearTimeout(timer); };
      }, []);
      return status;
    }`,
    'polling',
  ],
  observer: [
    `export function useChanges() {
      const [count, set] = useState(0);
      useEffect(() => {
        const observer = new MutationObserver(() => set((last) => last + 1));
        observer.observe(document.body, { childList: true });
        «¦return () => observer.disconnect();»
      }, []);
      return count;
    }`,
    'afterUnmount',
  ],
  socket: [
    `export function useRoom(id: string) {
      const [last, set] = useState<string>();
      useEffect(() => {
        const socket = new WebSocket('ws://localhost/' + id);
        socket.onmessage = ({ data }) => set(data);
        «¦return () => socket.close();»
      }, [id]);
      return last;
    }`,
    'afterUnmount',
  ],
  subscription: [
    `export function useLevel(subscribe: (listener: (level: number) => void) => () => void) {
      const [level, set] = useState(0);
      useEffect(() => «void ¦»subscribe(set), [subscribe]);
      return level;
    }`,
    'afterUnmount',
  ],
  media: [
    `export function useMatches(query: string) {
      const [matches, set] = useState(false);
      useEffect(() => {
        const list = matchMedia(query), look = () => set(list.matches);
        look();
        list.addEventListener('change', look);
        «¦return () => list.removeEventListener('change', look);»
      }, [query]);
      return matches;
    }`,
    'afterUnmount',
  ],
  setsOnEveryRender: [
    `export function useWrapped(text: string) {
      const [wrapped, set] = useState({ text });
      useEffect(() => set({ text })«¦, [text]»);
      return wrapped;
    }`,
    'errors',
  ],
  fetchesOnEveryRender: [
    `export function useItem() {
      const [item, set] = useState<unknown>();
      useEffect(() => void fetch('/').then((r) => r.json()).then(set)«¦, []»);
      return item;
    }`,
    'errors',
  ],
  earlyReturn: [
    `export function useLength(text: string, isOn: boolean) {
      «if (!isOn) return useState(0)[0];¦»
      const [shift] = useState(0);
      return useMemo(() => text.length + shift, [text, shift]);
    }`,
    'errors',
  ],
};

/** Hooks that look like those above, and are meant as they are. */
export const SOUND = {
  callbackUsedAtOnce: `export function useReport(id: string, onSeen: (id: string) => void) {
    useEffect(() => onSeen(id), [id]);
  }`,
  derivedFromListed: `export function useShout(text: string) {
    const upper = text.toUpperCase();
    const mark = () => upper + '!';
    return useMemo(() => mark() + text, [text]);
  }`,
  steadyFunction: `const useDispatch = () => useState(() => (_: string) => {})[0];
  export function useOpened(id: string) {
    const dispatch = useDispatch();
    useEffect(() => dispatch(id), [id]);
  }`,
  meantForLinter: `const Theme = createContext({ gap: 1 });
  export function useGap(count: number) {
    const { gap } = useContext(Theme);
    // eslint-disable-next-line react-hooks/exhaustive-deps
    return useMemo(() => gap * count, [count]);
  }`,
  latestLoader: `export function useLoaded(load: () => Promise<string>) {
    const latest = useRef(load);
    latest.current = load;
    const [loaded, set] = useState<string>();
    useEffect(() => {
      const timer = setTimeout(() => latest.current().then(set));
      return () => clearTimeout(timer);
    }, []);
    return loaded;
  }`,
  wideNumber: `export const useJson = (id: number | bigint) => JSON.stringify(id);`,
  initialValue: `export function useDraft(initialText: string) {
    const [text, setText] = useState('');
    useEffect(() => setText(initialText), []);
    return { text, setText };
  }`,
  startsFrom: `export function usePage(page: number) {
    const [current, set] = useState(page);
    useEffect(() => void fetch('/page/' + current), [current]);
    return { current, next: () => set((last) => last + 1) };
  }`,
  previous: `export function usePrevious(record: { id: string; note?: string }) {
    const [[last, now], set] = useState([record, record]);
    if (now !== record) set([now, record]);
    return last.note;
  }`,
  ownList: `export const useCreated = <T,>(create: () => T, deps: unknown[]) => useMemo(create, deps);`,
  ownEffect: `export function useOnChange(effect: () => void, deps: unknown[]) {
    const last = useRef(deps);
    useEffect(() => { if (last.current.length !== deps.length) effect(); }, deps);
  }`,
  slowDebounce: `export function useTracked(text: string) {
    useEffect(() => {
      const timer = setTimeout(() => fetch(text), 3000);
      return () => clearTimeout(timer);
    }, [text]);
  }`,
  clearedByCaller: `export function useName() {
    const [error, setError] = useState<string>();
    return { error, check: () => fetch('/check').catch(() => setError('Taken')), clear: () => setError(undefined) };
  }`,
  empty: `export function useRows() {
    const [rows, set] = useState<unknown>();
    useEffect(() => void fetch('/').then(set, () => {}), []);
    return { isEmpty: !rows };
  }`,
};

/** Each with what its reason must say. */
export const UNJUDGED = {
  waivedForAnotherRule: [
    `export const useFirst = (rows: string[], most: number) =>
      // eslint-disable-next-line no-magic-numbers
      useMemo(() => rows.slice(0, most + 10), [rows]);`,
    /lacks most,/,
  ],
  lacksWhatNoStoryChanges: [
    `const Theme = createContext({ gap: 1 });
    export function useGap(count: number) {
      const { gap } = useContext(Theme);
      const double = gap * 2;
      return useMemo(() => double * count, [count]);
    }`,
    /The array at .*:5 lacks double, and no story showed whether that matters/,
  ],
  loadedDefault: [
    `const Plans = createContext({ defaultPlan: 'free' });
    export function usePlan(id: string) {
      const { defaultPlan } = useContext(Plans);
      return useMemo(() => id + defaultPlan, [id]);
    }`,
    /lacks defaultPlan,/,
  ],
  lacksWhatNoGuessFeels: [
    `export const useFirst = (rows: string[], most: number) => useMemo(() => rows.slice(0, most + 10), [rows]);`,
    /lacks most,/,
  ],
  neverEnabled: [
    `${QUERY} export const useItem = (id: string) => useQuery({ queryKey: [id], queryFn: () => ${LOAD}, enabled: id.startsWith('#') });`,
    /No story started the request at .*:1\b/,
  ],
  alwaysThrows: [
    `${QUERY} export const useItem = (id: string) => useQuery({ queryKey: [id], queryFn: async () => JSON.parse(id) });`,
    /JSON/,
  ],
  behindAnotherRequest: [
    `${QUERY} const loadUser = () => fetch('/me').then((r) => r.json());
    const loadAudit = () => fetch('/audit').then((r) => r.json());
    export function useAudit() {
      const { data: user } = useQuery({ queryKey: ['me'], queryFn: loadUser });
      return useQuery({ queryKey: ['audit'], queryFn: loadAudit, enabled: user?.role === 'admin' }).data;
    }`,
    /No story started the request at .*:5\b/,
  ],
  timerBehindPattern: [
    `export function useLate(code: string) {
      useEffect(() => { setTimeout(() => {}); }, []);
      useEffect(() => { if (/^\\d{4}$/.test(code)) setTimeout(() => {}); }, [code]);
    }`,
    /No story started the timer at .*:3\b/,
  ],
};

export const twinsOf = (source) =>
  [1, 2].map((side) => source.replace(/«([^¦]*)¦([^»]*)»/g, (...match) => match[side]));

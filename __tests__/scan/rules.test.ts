/** @jest-environment jsdom */
// For each rule that sets a finding aside, and each fact that makes one a warning: where it applies, and where it does not.
import '../support/text-encoding';
import { RULES } from '../../src/scan/judge/rules';
import { WARNINGS } from '../../src/scan/judge/severities';
import { declareCases, QUERY_WRAPPER, ROUTER_WRAPPER, SWR_WRAPPER } from './in-process';

const loading = (calls) => `export function useLoaded(load: () => Promise<string>) {
  const latest = useRef(load);
  latest.current = load;
  const [loaded, set] = useState<string>();
  useEffect(() => {
    const timer = setTimeout(() => { for (let call = 0; call < ${calls}; call++) latest.current().then((text) => set(text + call)); });
    return () => clearTimeout(timer);
  }, []);
  return loaded;
}`;

const clearing = (address) => `export function useSetting() {
  const [text, setText] = useState('');
  const load = () => fetch('/setting').then((r) => r.json()).then((answer) => setText(answer.name));
  return { text, clear: () => void fetch('${address}', { method: 'DELETE' }).then(load).catch(() => {}), type: () => setText('typed') };
}`;

const WAIVER = '// eslint-disable-next-line react-hooks/exhaustive-deps';

const CASES = {
  libraryMissesTheWrapper: {
    refetchesLate: [
      `import useSWR from 'swr';
      export function useSave() {
        const { mutate } = useSWR('/', (url) => fetch(url).then((r) => r.json()));
        return { save: () => fetch('/save').then(() => mutate(), () => {}) };
      }`,
      'holds',
      'cache',
      /wrapper has unmounted: the law errors/,
    ],
    throwsLateItself: [
      `export function useSave() {
        const ref = useRef<HTMLDivElement>(null);
        return { ref, save: () => fetch('/save').then(() => ref.current!.focus(), () => {}) };
      }`,
      'error errors',
      'cache',
    ],
  },
  guessMayThrow: {
    picky: [
      `export function usePicky(json: string) {
        return JSON.parse(json) as unknown;
      }`,
      'needs-setup',
      undefined,
      /^It fails at .*picky\.tsx:2 with ".*JSON.*It was given usePicky\(json\) with "a"\./,
    ],
    pickyAction: [
      `export const useParser = () => ({ parse: (json: string) => JSON.parse(json) });`,
      'needs-setup',
      undefined,
      /^Its parse could not be called\. It fails at .*:1 .*the action \(result\) => result\.parse\("b"\)/,
    ],
    pickyAboutItsAnswer: [
      `export const useName = () => useEffect(() => void fetch('/').then((r) => r.text()).then((text) => BigInt(text)), []);`,
      'needs-setup',
      undefined,
      /It was given the answer \(text, number\) => \(\{ id: number, name: text \}\)/,
    ],
    lacksAProvider: [
      `const Cart = createContext<{ size: number } | null>(null); export const useSize = () => useContext(Cart)!.size;`,
      'needs-setup',
      undefined,
      /:1 with .* Give it the provider that it needs with --wrapper/,
    ],
    typedCleanup: [
      `export function useBox() {
        const ref = useRef<HTMLDivElement>(null);
        useEffect(() => () => ref.current!.blur(), []);
        return { ref, nothing() {} };
      }`,
      'error errors,strictMode',
    ],
  },
  guessMayFeedALoop: {
    loopsAnywhere: [
      `export function useCopy(id: any) { const [, set] = useState({}); useEffect(() => set({ id })); }`,
      'error errors',
      'queries',
    ],
    loopsOnWhatTheWrapperHolds: [
      `import { QueryClientContext } from '@tanstack/react-query';
      export function useSeen(id: any) {
        const [, set] = useState({});
        if (useContext(QueryClientContext)) set({ id });
      }`,
      'needs-setup',
      'queries',
    ],
    loopsOnAnInlineArgument: [
      `export function useCopy(options: { onDone(): void }) { const [, set] = useState({}); useEffect(() => set({}), [options]); }`,
      'needs-setup',
    ],
    redirects: [
      `import { useLocation, useNavigate } from 'react-router';
      export function useMoved() {
        const { pathname } = useLocation();
        const navigate = useNavigate();
        useEffect(() => void navigate(pathname + 'x'), [pathname, navigate]);
      }`,
      'needs-setup',
      'router',
    ],
    loopsOnItsPage: [
      `import { useLocation, useNavigate } from 'react-router';
      export function usePaged() {
        const location = useLocation();
        const navigate = useNavigate();
        useEffect(() => void navigate('?page=1'), [location, navigate]);
      }`,
      'error errors',
      'router',
    ],
  },
  sameErrorElsewhere: {
    guessInCleanup: [
      `export function useLeave(thing: any) { useEffect(() => () => thing.stop(), []); }`,
      'needs-setup',
    ],
    failsOnlyInStrictMode: [
      `export function useOnce(id: string) {
        const hasRun = useRef(false);
        useEffect(() => { if (hasRun.current) throw new Error('Twice'); hasRun.current = true; }, []);
        return id;
      }`,
      'warning strictMode',
    ],
  },
  oneCallCannotRace: { oneCall: [loading(1), 'holds'], twoCalls: [loading(2), 'error order'] },
  serverKeepsNothing: {
    readsBack: [clearing('/setting'), 'needs-setup', undefined, /reads back what it has saved/],
    readsAnother: [clearing('/other'), 'error order'],
  },

  onlyInStrictMode: {
    countsMounts: [
      `export function useMounts(id: string) { const [count, set] = useState(0); useEffect(() => set((last) => last + 1), []); return id + count; }`,
      'warning strictMode',
      undefined,
      /It is only a warning, since it shows only in StrictMode/,
    ],
    countsMountsAndRaces: [
      `export function useItem(id: string) {
        const [count, set] = useState(0);
        const [name, setName] = useState('');
        useEffect(() => set((last) => last + 1), []);
        useEffect(() => void fetch(id).then((r) => r.text()).then(setName, () => {}), [id]);
        return name + count;
      }`,
      'error order,strictMode',
    ],
  },
  afterOwnAwait: {
    tellsWhenSaved: [
      `export const useSave = (onSuccess: () => void) => useCallback(async () => { await fetch('/save'); onSuccess(); }, [onSuccess]);`,
      'warning afterUnmount,staleCallback',
      undefined,
      /^[^(]*\(law "\w+"\)[^]*also breaks the law[^(]*jooks-allow \w+, \w+: why$/,
    ],
    tellsFromAnEffect: [
      `export const useLoad = (onLoad: () => void) => useEffect(() => void fetch('/').then(onLoad, () => {}), [onLoad]);`,
      'error afterUnmount,staleCallback',
    ],
    tellsWhenSavedAndLeaks: [
      `export const useSave = (onSuccess: () => void) =>
        useCallback(async () => { await fetch('/save'); onSuccess(); setInterval(() => {}, 5000); }, [onSuccess]);`,
      'error afterUnmount,staleCallback',
      undefined,
      /setInterval\(…, 5000\) is still running/,
    ],
  },
  waivedForLinter: {
    waivedMemo: [
      `export const useUpper = (text: string) =>
        ${WAIVER}
        useMemo(() => text.toUpperCase(), []);`,
      'warning dependencies',
      undefined,
      /lacks text\.\nIt is only a warning, since the dependency array has a linter's waiver/,
    ],
    besideAWaivedMemo: [
      `export function useLabel(name: string, unit: string) {
        ${WAIVER}
        const first = useMemo(() => name.trim(), []);
        const suffix = useMemo(() => unit.trim(), []);
        return first + suffix;
      }`,
      'error dependencies',
      undefined,
      /lacks unit\./,
    ],
  },
};

declareCases(CASES, { queries: QUERY_WRAPPER, cache: SWR_WRAPPER, router: ROUTER_WRAPPER });

it('has cases for every rule and every fact', () => {
  expect(Object.keys(CASES)).toEqual([...Object.keys(RULES), ...Object.keys(WARNINGS)]);
});

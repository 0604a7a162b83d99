/** @jest-environment jsdom */
import '../support/text-encoding';
import { someOf } from '../support/share';
import { BUGS as EVERYDAY, SOUND } from './component-bugs';
import { twinsOf } from './everyday-bugs';
import { createProject } from './in-process';
import { LACKING } from './lacking-bugs';

jest.setTimeout(60_000);

const BUGS = { ...EVERYDAY, ...LACKING };

const { judge, hooksOf } = createProject({
  ...Object.fromEntries(
    Object.entries(BUGS).flatMap(([name, [source]]) => twinsOf(source).map((twin, index) => [name + index, twin])),
  ),
  ...SOUND,
  kinds: `import { Component } from 'react';
    const withTheme = (inner: unknown) => inner as () => null;
    const useOwn = () => useState(0)[0];
    const Inner = () => <i>{useOwn()}</i>;
    const Themed = () => <i>{useOwn()}</i>;
    export const Plain = ({ text }: { text: string }) => <b>{text}</b>;
    export const LIMIT = 3;
    export class Store { read() {} }
    export class Old extends Component { render() { return null; } }
    export async function Page() { return <p>{await 1}</p>; }
    export async function GET() { return 1; }
    export const WithTheme = withTheme(Themed);
    export const InnerWithTheme = withTheme(Inner);
    export default memo(Inner);`,
  toasts: `export const Toasts = createContext((_: string) => {});
  export const Store = createContext({ dispatch(_: string) {} });
  function createStore() {
    let last = '';
    return { getState: () => ({ last }), dispatch: (action: string) => void (last = action) };
  }
  export default function Wrapper({ children }: { children: never }) {
    const [, show] = useState('');
    const [store] = useState(createStore);
    return <Store value={store}><Toasts value={show}>{children}</Toasts></Store>;
  }`,
  staleToast: `import { Toasts } from './toasts';
  export function Save({ name }: { name: string }) {
    const show = useContext(Toasts);
    return <button onClick={useCallback(() => show(name), [show])}>Save</button>;
  }`,
  staleAction: `import { Store } from './toasts';
  export function Save({ name }: { name: string }) {
    const { dispatch } = useContext(Store);
    return <button onClick={useCallback(() => dispatch(name), [dispatch])}>Save</button>;
  }`,
  storeWithSharedStart: `const START = { log: [] as string[] };
  export const Log = createContext({ dispatch(_: string) {} });
  const createStore = () => {
    let last = '';
    return { getState: () => ({ ...START, last }), dispatch: (action: string) => void START.log.push((last = action)) };
  };
  export default function Wrapper({ children }: { children: never }) {
    return <Log value={useState(createStore)[0]}>{children}</Log>;
  }`,
  staleLog: `import { Log } from './storeWithSharedStart';
  export function Save({ name }: { name: string }) {
    const { dispatch } = useContext(Log);
    return <button onClick={useCallback(() => dispatch(name), [dispatch])}>Save</button>;
  }`,
  writesAsItMounts: `export function Import({ file }: { file: string }) {
    useEffect(() => void fetch('/import', { method: 'POST', body: file }).catch(() => {}), []);
    return <b />;
  }`,
  draftOfADialog: `export function Rename({ open, user }: { open: boolean; user: { name: string } }) {
    const [name, setName] = useState('');
    useEffect(() => setName(user.name), [open]);
    return <input value={name} onChange={({ target }) => setName(target.value)} />;
  }`,
  sendsWhatHasLoaded: `export function Try() {
    const [name, setName] = useState('');
    const [result, setResult] = useState('');
    useEffect(() => void fetch('/me').then(() => setName('ada'), () => {}), []);
    const run = () => fetch('/try/' + name).then((r) => r.json()).then((answer) => setResult(answer.name), () => {});
    return <><button onClick={run}>Try</button><b>{result}</b><i>{name}</i></>;
  }`,
  keepsTheFirstAnswer: `function useKinds() {
    const [kind, setKind] = useState('');
    useEffect(() => {
      const load = () => void fetch('/kinds').then((r) => r.json()).then((answer) => setKind(answer.name), () => {});
      load();
      document.addEventListener('online', load);
      return () => document.removeEventListener('online', load);
    }, []);
    return kind;
  }
  export function Kind() {
    const kind = useKinds();
    const [chosen, choose] = useState('');
    const isLoaded = !!kind;
    useEffect(() => choose(kind), [isLoaded]);
    return <b>{chosen}</b>;
  }`,
  handsUpAFunction: `export function Form({ setSubmit }: { setSubmit(submit: () => void): void }) {
    const [text] = useState('');
    useEffect(() => setSubmit(() => void fetch('/save', { method: 'POST', body: text }).catch(() => {})));
    useEffect(() => void fetch('/form').catch(() => {}), []);
    return <b />;
  }`,
  restoring: `export function useRestored(saved: string) {
    const [text, setText] = useState('');
    useEffect(() => setText(saved), []);
    return text;
  }`,
  sharedMountEffect: `import { useRestored } from './restoring';
  export function Filter({ saved }: { saved: string }) {
    const text = useRestored(saved);
    return <b>{useMemo(() => text.trim(), [text])}</b>;
  }`,
  ownMountEffect: `function useRestored(saved: string) {
    const [text, setText] = useState('');
    useEffect(() => setText(saved), []);
    return text;
  }
  export const Filter = ({ saved }: { saved: string }) => <b>{useRestored(saved)}</b>;`,
  many: `export function Keys() {
    const [pressed, set] = useState('');
    const idle = [...'abcdefgh'].map((key) => <button key={key} onClick={() => {}}>{key}</button>);
    return <>{idle}<button onClick={() => set('z')}>Set</button><button onClick={() => fetch(pressed)}>Send</button></>;
  }`,
  canvas: `export function Chart({ size }: { size: number }) {
    const ref = useRef<HTMLDivElement>(null);
    useEffect(() => ref.current!.querySelector('canvas')!.focus(), [size]);
    return <div ref={ref}><canvas /></div>;
  }`,
  unguessable: `export function Upload() {
    const [name, set] = useState('');
    return <input title={name} onChange={(event) => set(event.target.form!.name)} />;
  }`,
  file: `export function Upload() {
    const [name, set] = useState('');
    return <input type="file" title={name} onChange={(event) => set(event.target.files![0].name)} />;
  }`,
  listAfterClick: `export function Menu() {
    const [names, set] = useState<any>([]);
    return <ul onClick={() => fetch('/').then((r) => r.json()).then(set, () => {})}>{names.map((each: any) => each.name)}</ul>;
  }`,
  throughAHook: `const useRecord = (props: any) => props.record;
  export function Title(props: any) {
    const record = useRecord(props);
    return <h1>{useMemo(() => record.title.trim(), [record])}</h1>;
  }`,
  tellsParent: `export function Toggle({ id, onChange }: { id: string; onChange(id: string, isOn: boolean): void }) {
    const [isOn, set] = useState(false);
    useEffect(() => onChange(id, isOn), [isOn]);
    return <button onClick={() => set(!isOn)}>Toggle</button>;
  }`,
  readsBack: `export function Setting() {
    const [isReady, setReady] = useState(false);
    const [saved, setSaved] = useState('');
    const [text, setText] = useState('');
    const load = () => fetch('/setting').then((r) => r.json()).then((answer) => setSaved(answer.name));
    useEffect(() => void fetch('/config').finally(() => setReady(true)).then(load).catch(() => {}), []);
    useEffect(() => setText(saved), [saved]);
    const clear = () => { setText('none'); fetch('/setting', { method: 'DELETE' }).then(load).catch(() => {}); };
    return <><button onClick={clear}>Clear</button><p>{isReady && text}</p><i>{isReady && 'Ready'}</i></>;
  }`,
  initialMemo: `const createTable = (rows: string[]) => ({ getRows: () => rows });
  const Table = (_: { table: object }) => null;
  export function Names({ names }: { names: string[] }) {
    const initialRows = useMemo(() => names.map((name) => name.trim()), []);
    return <Table table={createTable(initialRows)} />;
  }`,
  untypedChildren: `export const Encoded = ({ children }: any) => <b>{useMemo(() => encodeURI(children), [])}</b>;`,
  waivedEffect: `export function Cell({ width }: { width: number }) {
    const [opacity, setOpacity] = useState(0);
    // eslint-disable-next-line react-hooks/exhaustive-deps
    useEffect(() => setOpacity(width), []);
    return <td style={{ opacity }} />;
  }`,
  waivedCells: `const Table = (_: { columns: object[] }) => null;
  export function Flags({ project }: { project: string }) {
    // eslint-disable-next-line react-hooks/exhaustive-deps
    const columns = useMemo(() => [{ cell: () => <a href={project} /> }], []);
    return <Table columns={columns} />;
  }`,
  startOfADraft: `export function Editor({ note }: { note: { id: string; text: string } }) {
    const [draft, setDraft] = useState('');
    useEffect(() => setDraft(note.text), []);
    return <input value={draft} onChange={({ target }) => setDraft(target.value)} />;
  }`,
  waivedDraft: `export function Editor({ note }: { note: { id: string; text: string } }) {
    const [draft, setDraft] = useState('');
    // eslint-disable-next-line react-hooks/exhaustive-deps
    useEffect(() => setDraft(note.text), [note.id]);
    return <input value={draft} onChange={({ target }) => setDraft(target.value)} />;
  }`,
  besideAWaivedList: `export function Label({ name, unit }: { name: string; unit: string }) {
    // eslint-disable-next-line react-hooks/exhaustive-deps
    const first = useMemo(() => name.trim(), []);
    const suffix = useMemo(() => unit.trim(), []);
    return <b title={first}>{suffix}</b>;
  }`,
  copiesTheFirstAnswer: `export function Editor({ id }: { id: string }) {
    const [first, setFirst] = useState('');
    useEffect(() => {
      let isWanted = true;
      fetch('/' + id).then((r) => r.json()).then(({ name }) => isWanted && setFirst((last) => last || name), () => {});
      return () => void (isWanted = false);
    }, [id]);
    return <b>{first}</b>;
  }`,
  takesAnOldAnswer: `export function Editor({ id }: { id: string }) {
    const [name, setName] = useState('');
    useEffect(() => {
      setName('');
      fetch('/' + id).then((r) => r.json()).then((answer) => setName((last) => last || answer.name), () => {});
    }, [id]);
    return <b>{name}</b>;
  }`,
  earlyReturn: `export function Group({ isFixed }: { isFixed: boolean }) {
    if (isFixed) return <b />;
    const [isOpen, setOpen] = useState(false);
    return <b onClick={() => setOpen(!isOpen)} />;
  }`,
  earlyReturnWithARouter: `import { useLocation } from 'react-router';
  export function Group({ isFixed, isSmall }: { isFixed: boolean; isSmall: boolean }) {
    const { pathname } = useLocation();
    if (isFixed !== isSmall) return <b />;
    const [isOpen, setOpen] = useState(false);
    return <b title={pathname} onClick={() => setOpen(!isOpen)} />;
  }`,
  returnBetweenHooks: `export function Group({ isFixed }: { isFixed: boolean }) {
    const ref = useRef(null);
    if (isFixed) return <b ref={ref} />;
    const [isOpen, setOpen] = useState(false);
    return <b onClick={() => setOpen(!isOpen)} />;
  }`,
  onePage: `import { MemoryRouter, Route, Routes } from 'react-router';
  export default ({ children }: { children: never }) => (
    <MemoryRouter><Routes><Route path="/" element={children} /><Route path="*" element={null} /></Routes></MemoryRouter>
  );`,
  leavesThePage: `import { useNavigate } from 'react-router';
  export function Welcome() {
    const navigate = useNavigate();
    const [count, setCount] = useState(0);
    return <><button onClick={() => navigate('/away')}>Start</button><a onClick={() => setCount(count + 1)}>{count}</a></>;
  }`,
  manyHooks: `${Array.from({ length: 45 }, (_, index) => `const useNumber${index} = () => ${index};`).join('\n')}
  const loadTags = (): Promise<string[]> => fetch('/api/tags').then((r) => r.json());
  const loadUser = (): Promise<{ names: string[] }> => fetch('/api/user').then((r) => r.json());
  function useAnswer<T>(load: () => Promise<T>) {
    const [answer, setAnswer] = useState<T>();
    useEffect(() => void load().then(setAnswer, () => {}), [load]);
    return answer;
  }
  const useTags = () => useAnswer(loadTags)?.join();
  const useUser = () => useAnswer(loadUser)?.names.join();
  export function Page() {
    const numbers = [${Array.from({ length: 45 }, (_, index) => `useNumber${index}()`).join(', ')}];
    return <b title={numbers.join()}>{useTags()}{useUser()}</b>;
  }`,
  pollsFast: `export function Status() {
    const [count, setCount] = useState(0);
    useEffect(() => {
      const poll = setInterval(() => fetch('/status').catch(() => {}), 5);
      return () => clearInterval(poll);
    }, []);
    return <button onClick={() => setCount(count + 1)}>{count}</button>;
  }`,
  addressInAnotherFile: `export const requestFor = (id: string) => () => fetch('/api/projects/' + id).then((r) => r.json());`,
  typeInThisFile: `import { requestFor } from './addressInAnotherFile';
  function useRequest<T>(load: () => Promise<T>) {
    const [answer, setAnswer] = useState<T>();
    const [first] = useState(() => load);
    useEffect(() => void first().then(setAnswer, () => {}), [first]);
    return answer;
  }
  const loadTags = (): Promise<string[]> => fetch('/api/tags').then((r) => r.json());
  const useProject = () => useRequest<{ owners: string[] }>(requestFor('a'));
  export function Page() {
    return <b>{useRequest(loadTags)?.join()}{useProject()?.owners.join()}</b>;
  }`,
  setterAtUnmount: `import type { Dispatch, SetStateAction } from 'react';
  export function Editor({ id, setDraft }: { id: string; setDraft: Dispatch<SetStateAction<string>> }) {
    useEffect(() => void fetch('/' + id).catch(() => {}), [id]);
    useEffect(() => () => setDraft(''), []);
    return <b />;
  }`,
  callbackAtUnmount: `export function Editor({ id, setDraft }: { id: string; setDraft(text: string): void }) {
    useEffect(() => void fetch('/' + id).catch(() => {}), [id]);
    useEffect(() => () => setDraft(''), []);
    return <b />;
  }`,
  keepsTheFirstOfAPair: `export function Editor({ from, to }: { from: number; to: number }) {
    const [first, setFirst] = useState('');
    const id = Math.min(from, to);
    useEffect(() => {
      let isWanted = true;
      fetch('/' + id).then((r) => r.json()).then(({ name }) => isWanted && setFirst((last) => last || name), () => {});
      return () => void (isWanted = false);
    }, [id]);
    return <b>{first}</b>;
  }`,
  keepsTheFirstPage: `import { useLocation } from 'react-router';
  export function Editor() {
    const { search } = useLocation();
    const [first, setFirst] = useState('');
    useEffect(() => {
      let isWanted = true;
      const load = () => fetch('/' + search).then((r) => r.json()).then(({ name }) => isWanted && setFirst((last) => last || name), () => {});
      const poll = setInterval(load, 400);
      load();
      return () => {
        isWanted = false;
        clearInterval(poll);
      };
    }, [search]);
    const [isShown, setShown] = useState(false);
    useEffect(() => clearTimeout.bind(null, setTimeout(() => setShown(true), 100)), []);
    return <b>{isShown && first}</b>;
  }`,
  providerThatLoads: `const Tour = createContext({ open() {} });
  export function TourProvider() {
    const [isEnabled, setEnabled] = useState(false);
    const [isOpen, setOpen] = useState(false);
    useEffect(() => void fetch('/flags').then(() => setEnabled(true), () => {}), []);
    return <Tour.Provider value={{ open: () => void setOpen(isEnabled) }}>{isEnabled && String(isOpen)}</Tour.Provider>;
  }`,
  logsAFailure: `export function Save() {
    const [count, setCount] = useState(0);
    const save = () => fetch('/save', { method: 'POST' }).then(() => setCount(1), () => sessionStorage.setItem('hasFailedBefore', 'yes'));
    return <><button onClick={save}>Save</button>{count}</>;
  }`,
  withAQuery: `import { MemoryRouter } from 'react-router';
  export default ({ children }: { children: never }) => <MemoryRouter initialEntries={['/?tab=1']}>{children}</MemoryRouter>;`,
  savesAndLeaves: `import { useNavigate } from 'react-router';
  export function Save() {
    const navigate = useNavigate();
    const [label] = useState('Save');
    function leave() {
      sessionStorage.setItem('saved', 'yes');
      navigate('/list');
    }
    return <button onClick={() => fetch('/save', { method: 'POST' }).then(leave, () => {})}>{label}</button>;
  }`,
  functionNamedThen: `export function Step({ then }: { then(step: number): void }) {
    const [step, setStep] = useState(0);
    return <button onClick={() => { setStep(1); then(step); }}>Next</button>;
  }`,
  sealed: `const Child = (_: { cache: object }) => null;
    export const Parent = ({ id }: { id: string }) => <Child cache={useMemo(() => new WeakMap([[{}, id]]), [id])} />;`,
});

async function expectToHold(name) {
  const { verdict, reason } = await judge(name);
  expect([verdict, reason]).toEqual(['holds', '']);
}

describe.each(someOf(Object.entries(BUGS)))('%s', (name, [, law, said = /law/]) => {
  it(`breaks ${law}`, async () => {
    const { laws, reason } = await judge(`${name}0`);
    expect({ laws, reason }).toEqual({ laws: expect.arrayContaining([law]), reason: expect.stringMatching(said) });
    expect(reason).not.toMatch(/children/);
  });

  it('holds once it is mended', () => expectToHold(`${name}1`));
});

it.each([
  ...Object.keys(SOUND),
  'file',
  'listAfterClick',
  'throughAHook',
  'sharedMountEffect',
  'waivedDraft',
  'manyHooks',
  'typeInThisFile',
  'logsAFailure',
  'functionNamedThen',
  'setterAtUnmount',
])('%s holds', expectToHold);

it.each([
  ['staleToast', /the wrapper's state #1 +"alpha"; with new values: "bravo"/],
  ['staleAction', /store #1\.last +"alpha"; with new values: "bravo"/],
])('sees %s in the wrapper', async (name, said) => {
  expect(await judge(name, 'toasts')).toMatchObject({ laws: ['staleClosure'], reason: expect.stringMatching(said) });
});

it('goes on with long stories when a store keeps what earlier runs gave it', async () => {
  expect(await judge('staleLog', 'storeWithSharedStart')).toMatchObject({
    laws: ['staleClosure'],
    reason: expect.stringMatching(/store #1\.last/),
  });
});

it('plays one step of a wrapped component that polls every few milliseconds, and says so', async () => {
  expect(await judge('pollsFast', 'toasts')).toMatchObject({ verdict: 'holds', depth: 1 });
});

it("does not compare the route's query once the router has unmounted", async () => {
  expect(await judge('savesAndLeaves', 'withAQuery')).toMatchObject({ verdict: 'holds', reason: '' });
});

it('takes the components that have state, and says why one cannot be run', () => {
  expect(Object.fromEntries(hooksOf('kinds').map(({ name, component }) => [name, component.obstacle]))).toEqual({
    Old: expect.stringMatching(/class component/),
    Page: expect.stringMatching(/async component/),
    WithTheme: expect.stringMatching(/withTheme\(\)/),
    Inner: undefined,
  });
});

it('prefers the handlers that change state or start work, and says which it left out', async () => {
  expect(await judge('many')).toMatchObject({
    verdict: 'holds',
    reason: `Left out, since there are too many to play: ${[...'efgh'].map((key) => `onClick of <button>${key}`).join(', ')}.`,
  });
});

it.each([
  ['canvas', 'needs-setup', /null/],
  ['unguessable', 'needs-setup', /Its onChange of <input.*> could not be called/],
  ['tellsParent', 'needs-setup', /lacks id,/],
  ['readsBack', 'needs-setup', /reads back what it has saved/],
  ['writesAsItMounts', 'needs-setup', /does not write again/],
  ['draftOfADialog', 'needs-setup', /lacks user\.name,/],
  ['sendsWhatHasLoaded', 'needs-setup', /while it is still loading/],
  ['keepsTheFirstAnswer', 'needs-setup', /lacks kind,/],
  ['handsUpAFunction', 'needs-setup', /No story started the request/],
  ['ownMountEffect', 'bug', /lacks saved\./],
  ['restoring', 'bug', /lacks saved\./],
  ['initialMemo', 'needs-setup', /lacks names,/],
  ['untypedChildren', 'bug', /<b> shows "alpha"; with new values: "bravo"/],
  ['waivedEffect', 'needs-setup', /lacks width, which seems to be meant.*style\.opacity is 1; with new values: 2/],
  ['waivedCells', 'needs-setup', /href is "alpha"; with new values: "bravo".*jooks-allow staleMemo/],
  ['startOfADraft', 'needs-setup', /<input>'s value is "alpha"; with new values: "bravo"/],
  ['besideAWaivedList', 'bug', /lacks unit\./],
  ['copiesTheFirstAnswer', 'needs-setup', /keeps what it first loaded/],
  ['takesAnOldAnswer', 'bug', /law "order"[^]*replay: \['input "b"'\]/],
  ['earlyReturn', 'holds', /^$/],
  ['returnBetweenHooks', 'bug', /the order of hooks changed/],
  ['callbackAtUnmount', 'bug', /spy "setDraft" of input/],
  ['keepsTheFirstOfAPair', 'needs-setup', /keeps what it first loaded/],
  ['providerThatLoads', 'needs-setup', /while it is still loading/],
  ['sealed', 'holds', /Left out, since they cannot be compared: cache\./],
])('%s is %s', async (name, verdict, reason) => {
  expect(await judge(name)).toMatchObject({ verdict, reason: expect.stringMatching(reason) });
});

it.each([
  ['earlyReturnWithARouter', 'holds', /^$/],
  ['keepsTheFirstPage', 'needs-setup', /keeps what it first loaded/],
  ['leavesThePage', 'holds', /^$/],
])('%s is %s in a router', async (name, verdict, reason) => {
  expect(await judge(name, 'onePage')).toMatchObject({ verdict, reason: expect.stringMatching(reason) });
});

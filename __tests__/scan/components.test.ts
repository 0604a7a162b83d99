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
  handsUpAFunction: `export function Form({ setSubmit }: { setSubmit(submit: () => void): void }) {
    const [text] = useState('');
    useEffect(() => setSubmit(() => void fetch('/save', { method: 'POST', body: text }).catch(() => {})));
    useEffect(() => void fetch('/form').catch(() => {}), []);
    return <b />;
  }`,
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
  tellsParent: `export function Toggle({ id, onChange }: { id: string; onChange(id: string, isOn: boolean): void }) {
    const [isOn, set] = useState(false);
    useEffect(() => onChange(id, isOn), [isOn]);
    return <button onClick={() => set(!isOn)}>Toggle</button>;
  }`,
  untypedChildren: `export const Encoded = ({ children }: any) => <b>{useMemo(() => encodeURI(children), [])}</b>;`,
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
  'manyHooks',
  'typeInThisFile',
  'logsAFailure',
  'functionNamedThen',
])('%s holds', expectToHold);

it("does not take a parent's setter that a cleanup calls for a stale callback", async () => {
  expect(await judge('setterAtUnmount')).toMatchObject({ laws: ['strictMode'], severity: 'warning' });
});

it.each([
  ['staleToast', /the wrapper's state #1 +"alpha"; with new values: "bravo"/],
  ['staleAction', /store #1\.last +"alpha"; with new values: "bravo"/],
])('sees %s in the wrapper', async (name, said) => {
  expect(await judge(name, 'toasts')).toMatchObject({ laws: ['staleClosure'], reason: expect.stringMatching(said) });
});

it('goes on when a store keeps what earlier runs gave it', async () => {
  expect(await judge('staleLog', 'storeWithSharedStart')).toMatchObject({
    laws: ['staleClosure'],
    reason: expect.stringMatching(/store #1\.last/),
  });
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
  ['handsUpAFunction', 'needs-setup', /No story started the request/],
  ['untypedChildren', 'bug', /<b> shows "alpha"; with new values: "bravo"/],
  ['takesAnOldAnswer', 'bug', /law "order"[^]*input "b"/],
  ['earlyReturn', 'holds', /^$/],
  ['returnBetweenHooks', 'bug', /the order of hooks changed/],
  ['callbackAtUnmount', 'bug', /spy "setDraft" of input/],
  ['sealed', 'holds', /Left out, since they cannot be compared: cache\./],
])('%s is %s', async (name, verdict, reason) => {
  expect(await judge(name)).toMatchObject({ verdict, reason: expect.stringMatching(reason) });
});

it.each([
  ['earlyReturnWithARouter', 'holds', /^$/],
  ['leavesThePage', 'holds', /^$/],
])('%s is %s in a router', async (name, verdict, reason) => {
  expect(await judge(name, 'onePage')).toMatchObject({ verdict, reason: expect.stringMatching(reason) });
});

// Everyday bugs in components. In each source, `«buggy¦mended»` marks where it and its mended twin differ.

const racing = (url, deps) => `useEffect(() => {
  let isWanted = true;
  fetch(${url}).then((r) => r.json()).then((answer) => isWanted && setName(answer.name));
  «¦return () => void (isWanted = false);»
}, [${deps}]);`;

/** Each is [source, the law that the bug breaks, what its report must say]. */
export const BUGS = {
  functionOfAContext: [
    `const Banner = createContext({ isShown: false, setShown(_: boolean) {} });
    export function BannerProvider({ children }: { children: string }) {
      const [isShown, setShown] = useState(false);
      return <Banner.Provider value={useMemo(() => ({ isShown, setShown }), [«¦isShown»])}>{children}</Banner.Provider>;
    }`,
    'dependencies',
    /call value\.setShown of <Provider>/,
  ],
  loadedDefault: [
    `function usePlan() {
      const [plan, set] = useState('');
      useEffect(() => void fetch('/plan').then(() => set('free'), () => {}), []);
      return plan;
    }
    const createForm = (label: string) => ({ getLabel: () => label });
    const Form = (_: { form: object }) => null;
    export function Plan() {
      const defaultPlan = usePlan();
      const label = useMemo(() => defaultPlan.toUpperCase(), [«¦defaultPlan»]);
      return <Form form={createForm(label)} />;
    }`,
    'staleMemo',
  ],
  upload: [
    `export function Cover({ album }: { album: string }) {
      const upload = useCallback((event: { target: HTMLInputElement }) => {
        const body = new FormData();
        body.append('image', event.target.files![0]);
        fetch(album, { method: 'POST', body }).catch(() => {});
      }, [«¦album»]);
      return <input type="file" onChange={upload} />;
    }`,
    'staleClosure',
    /pick a file/,
  ],
  untypedFlag: [
    `export function Price({ withTax }: any) {
      return <b>{useMemo(() => (withTax ? 12 : 10), [«¦withTax»])}</b>;
    }`,
    'dependencies',
  ],
  untypedRecord: [
    `export function Song({ songs }: any) {
      return <b>{useMemo(() => Object.keys(songs).map((id) => songs[id].title.trim()), [«¦songs»])}</b>;
    }`,
    'dependencies',
    /alpha/,
  ],
  raceBehindDebounce: [
    `export function Item({ id }: { id: string }) {
      const [name, setName] = useState('');
      useEffect(() => {
        let isWanted = true;
        const timer = setTimeout(() => fetch(id).then((r) => r.json()).then((answer) => isWanted && setName(answer.name), () => {}), 200);
        return () => { clearTimeout(timer); «¦isWanted = false;» };
      }, [id]);
      return <p>{name}</p>;
    }`,
    'order',
  ],
  style: [
    `import type { CSSProperties } from 'react';
    export function Cell({ width }: { width: number }) {
      const [style, setStyle] = useState<CSSProperties>({});
      useEffect(() => setStyle({ opacity: width }), [«¦width»]);
      return <td style={{ height: 1, ...style }} />;
    }`,
    'dependencies',
    /<td>'s style\.opacity is 1; with new values: 2/,
  ],
  memoInALibrarysObject: [
    `const createTable = (rows: string[]) => ({ getRows: () => rows });
    const Table = (_: { table: object }) => null;
    export function Names({ names }: { names: string[] }) {
      const rows = useMemo(() => names.map((name) => name.trim()), [«¦names»]);
      return <Table table={createTable(rows)} />;
    }`,
    'staleMemo',
    /memo\[0\] +"alpha"; with new values: "bravo"/,
  ],
  itemThatHidesAChange: [
    `export function Badge({ count }: { count: number }) {
      const [text, setText] = useState('');
      useEffect(() => setText(String(count)), [«count > 0¦count»]);
      return <b>{text}</b>;
    }`,
    'dependencies',
    /<b> shows "1"; with new values: "2"/,
  ],
  cells: [
    `const Table = (_: { columns: object[] }) => null;
    export function Flags({ project }: { project: string }) {
      const columns = useMemo(() => [{ cell: () => <a href={project} /> }], [«¦project»]);
      return <Table columns={columns} />;
    }`,
    'staleMemo',
    /href +"alpha"; with new values: "bravo"/,
  ],
  tableState: [
    `const Table = (_: { table: object }) => null;
    function createTable() {
      let state = { hidden: '' };
      return { getState: () => state, hide: (hidden: string) => void (state = { hidden }) };
    }
    export function Flags({ hidden }: { hidden: string }) {
      const [table] = useState(createTable);
      useEffect(() => table.hide(hidden), [table, «¦hidden»]);
      return <Table table={table} />;
    }`,
    'dependencies',
    /store #1\.hidden +"alpha"/,
  ],
  tellsThatItIsClosed: [
    `export function Counter({ onOpenChange }: { onOpenChange(isOpen: boolean): void }) {
      const [count, setCount] = useState(0);
      const isOpen = count > 0;
      useEffect(() => onOpenChange(isOpen), [isOpen, onOpenChange]);
      // eslint-disable-next-line react-hooks/exhaustive-deps
      const add = useCallback(() => setCount(count + 1), [«¦count»]);
      return <><button onClick={add}>Add</button><p>{count}</p></>;
    }`,
    'staleClosure',
  ],
  draft: [
    `export function Editor({ note, folder }: { note: { id: string; text: string }; folder: string }) {
      const [draft, setDraft] = useState('');
      useEffect(() => setDraft(folder + note.text), [folder«¦, note»]);
      return <input value={draft} onChange={({ target }) => setDraft(target.value)} />;
    }`,
    'dependencies',
    /<input>'s value is "alphaalpha"; with new values: "alphabravo"/,
  ],
  tellsFromAnEffect: [
    `export function Panel({ onLoaded }: { onLoaded(): void }) {
      const [isOpen, setOpen] = useState(false);
      useEffect(() => {
        let isWanted = true;
        if (isOpen) fetch('/').then(() => isWanted && onLoaded(), () => {});
        «¦return () => void (isWanted = false);»
      }, [isOpen, onLoaded]);
      return <button onClick={() => setOpen(true)}>Open</button>;
    }`,
    'afterUnmount',
  ],
  secondClickBeforeTheAnswer: [
    `export function Adder() {
      const [ids, setIds] = useState<number[]>([]);
      const add = () => fetch('/add').then(() => setIds(«[...ids, 1]¦(last) => [...last, 1]»), () => {});
      return <button onClick={add}>Added: {ids.length}</button>;
    }`,
    'order',
  ],
  secondClickBesideTheList: [
    `export function Adder() {
      const [ids, setIds] = useState<number[]>([]);
      return <div><button onClick={() => fetch('/add').then(() => setIds(«[...ids, 1]¦(last) => [...last, 1]»), () => {})}>Add</button>{ids.join()}</div>;
    }`,
    'order',
  ],
  secondClickOnTheList: [
    `export function Adder() {
      const [ids, setIds] = useState<number[]>([]);
      return <button onClick={() => { fetch('/add').then(() => setIds(«[...ids, 1]¦(last) => [...last, 1]»)); }}>{ids.join()}</button>;
    }`,
    'order',
  ],
  listenerOnItsOwnElement: [
    `export function Box({ onPick }: { onPick(): void }) {
      const [ref, other] = [useRef<HTMLDivElement>(null), useRef<HTMLParagraphElement>(null)];
      useEffect(() => {
        const [element, hear] = [ref.current!, () => onPick()];
        element.addEventListener('click', hear);
        return () => element.removeEventListener('click', hear);
      }, [«¦onPick»]);
      return <><div ref={ref} /><p ref={other} /></>;
    }`,
    'staleCallback',
  ],
  race: [
    `export default function Item({ id }: { id: string }) {
      const [name, setName] = useState('');
      ${racing('id', 'id')}
      return <div>{!name && <i>None</i>}<p>{name}</p></div>;
    }`,
    'order',
    /<p> shows "a"; in order: "b"/,
  ],
  search: [
    `export function Search() {
      const [query, setQuery] = useState('');
      const [name, setName] = useState('');
      ${racing("'/find?q=' + query", 'query')}
      return <><input name="q" value={query} onChange={(event) => setQuery(event.target.value)} /><p>{name}</p></>;
    }`,
    'order',
    /type "apple" into <input name="q"> +starts fetch\("\/find\?q=apple"\)/,
  ],
  behindAClick: [
    `export const Counter = memo(({ step }: { step: number }) => {
      const [isOpen, setOpen] = useState(false);
      const [count, setCount] = useState(0);
      const add = useCallback(() => setCount(count + step), [step«¦, count»]);
      return isOpen ? <button onClick={add}><b>Add</b>{' '}<i>{count}</i></button> : <button onClick={() => setOpen(true)}>Open</button>;
    });`,
    'staleClosure',
    /click <button>Open\n +click <button>Add\n +click <button>Add/,
  ],
  afterLoading: [
    `export function Editor({ id }: { id: string }) {
      const [isLoaded, setLoaded] = useState(false);
      useEffect(() => void fetch('/a').then(() => fetch('/b')).then(() => fetch('/c')).then(() => setLoaded(true), () => {}), []);
      const save = useCallback(() => fetch('/save/' + id), [«¦id»]);
      return isLoaded && <button onClick={save}>Save</button>;
    }`,
    'staleClosure',
    /wait +starts[^]*click <button>Save/,
  ],
  childsHandler: [
    `const Picker = (_: { onPick(choice: { tags: string[] }): void }): never => { throw new Error('It was rendered'); };
    export const Form = forwardRef<HTMLParagraphElement>((_, ref) => {
      const [tag, setTag] = useState('');
      const loud = useMemo(() => tag.toUpperCase(), [«¦tag»]);
      return <p ref={ref}>{loud}<Picker onPick={({ tags }) => setTag(tags[0])} /></p>;
    });`,
    'dependencies',
    /call onPick of <Picker>[^]*<p> shows nothing; with new values: "B"/,
  ],
  childsProp: [
    `const List = (_: { rows: string[] }) => null;
    export function Table({ rows }: { rows: string[] }) {
      return <List rows={useMemo(() => rows.map((row) => row + '!'), [«¦rows»])} />;
    }`,
    'dependencies',
    /<List>'s rows\[0\] is "alpha!"; with new values: "bravo!"/,
  ],
  listenerOnRef: [
    `export function Box() {
      const ref = useRef<HTMLDivElement>(null);
      const [clicks, setClicks] = useState(0);
      useEffect(() => {
        const hear = () => setClicks((count) => count + 1);
        const { ownerDocument } = ref.current!;
        ownerDocument.addEventListener('click', hear);
        «¦return () => ownerDocument.removeEventListener('click', hear);»
      }, []);
      return <div ref={ref}>{clicks}</div>;
    }`,
    'afterUnmount',
  ],
  pushed: [
    `export function Tags() {
      const [tags, setTags] = useState<string[]>([]);
      const add = () => { «tags.push('a'); setTags(tags);¦setTags([...tags, 'a']);» };
      return <button onClick={add}>Add to <b>{tags.length}</b></button>;
    }`,
    'mutation',
  ],
  spinner: [
    `export function Status() {
      const [isLoading, setLoading] = useState(true);
      useEffect(() => void fetch('/').then(() => setLoading(false), () => {«¦setLoading(false)»}), []);
      return <p>{isLoading ? 'Loading…' : 'Done'}</p>;
    }`,
    'recovery',
  ],
  renderProp: [
    `const Preview = (_: { format(): string }) => null;
    export function Form() {
      const [name, setName] = useState('');
      return <><input onChange={({ target }) => setName(target.value)} /><Preview format={useCallback(() => 'Hi ' + name, [«¦name»])} /></>;
    }`,
    'staleClosure',
    /type "apple" into <input>\n +call format of <Preview>/,
  ],
  cellOfAColumn: [
    `const Table = (_: { columns: Array<{ cell(of: { row: { name: string } }): unknown }> }) => null;
    export function Files({ folder }: { folder: string }) {
      const columns = useMemo(() => [{ cell: ({ row }: any) => <a href={folder + '/' + row.name.trim()} /> }], [«¦folder»]);
      return <Table columns={columns} />;
    }`,
    'staleMemo',
    /memo\[0\]\.cell\(…\).*href +"alpha\/…"; with new values: "bravo\/…"[^]*lacks folder/,
  ],
  setterAsAProp: [
    `const Picker = (_: { setTags(tags: Set<string>): void }) => null;
    export function Tags({ title }: { title: string }) {
      const [tags, setTags] = useState(new Set<string>());
      return <p title={title}>{useMemo(() => [...tags].join(), [«¦tags»])}<Picker setTags={setTags} /></p>;
    }`,
    'dependencies',
    /call setTags of <Picker>/,
  ],
  native: [
    `const TextInput = (_: { onChangeText(text: string): void }) => null;
    const Text = (_: { children: string }) => null;
    export function Shout() {
      const [text, setText] = useState('');
      return <><TextInput onChangeText={setText} /><Text>{useMemo(() => text + '!', [«¦text»])}</Text></>;
    }`,
    'dependencies',
    /type "apple" into <TextInput>/,
  ],
  untyped: [
    `export function Card(props: any) {
      const { user } = props;
      const title = useMemo(() => user.name.trim() + props.tags.map((tag: any) => tag.label.trim()), [user«¦, props.tags»]);
      return <h1>{title}</h1>;
    }`,
    'dependencies',
    /input with tags\[0\]\.label: "bravo"/,
  ],
  comparedTooLittle: [
    `export const Label = memo(
      ({ text, onSeen }: { text: string; onSeen(): void }) => <b onClick={useCallback(() => onSeen(), [onSeen])}>{text}</b>,
      (before, after) => «true¦before.text === after.text && before.onSeen === after.onSeen»,
    );`,
    'staleCallback',
  ],
};

const saving = (elements) => `const Dialog = (_: { open: boolean; children?: unknown; onClose?(): void; }) => null;
  export function Save() {
    const [count, setCount] = useState(0);
    const [isBusy, setBusy] = useState(false);
    function save() {
      setBusy(true);
      fetch('/save').then(() => setCount(count + 1), () => {}).finally(() => setBusy(false));
    }
    return <div>{count}${elements}</div>;
  }`;

export const SOUND = {
  keepsAChoiceInItsModule: `let chosen = 'en';
    export function Locale() {
      const [locale, setLocale] = useState(chosen);
      const [all, setAll] = useState(['en']);
      useEffect(() => { if (chosen !== 'en') setAll((known) => [...known, chosen]); }, []);
      return <input value={locale} list={all.join()} onChange={({ target }) => setLocale((chosen = target.value))} />;
    }`,
  buttonBehindItsMenu: `const Menu = (_: { open: boolean; onClose?(): void; children: unknown }) => null;
  export function Copy() {
    const [isOpen, setOpen] = useState(false);
    const latest = useRef(0);
    function copy() {
      const mine = ++latest.current;
      const close = () => mine === latest.current && setOpen(false);
      fetch('/copy').then(close, close);
    }
    const dismiss = () => { latest.current++; setOpen(false); };
    return <><button onClick={() => setOpen(true)}>More</button><Menu open={isOpen} onClose={dismiss}><a onClick={copy}>Copy</a></Menu></>;
  }`,
  sameFieldsInAnotherOrder: `export function Table() {
    const [saved, save] = useState<Record<string, string>>({ size: '9' });
    const [query, setQuery] = useState('');
    // eslint-disable-next-line react-hooks/exhaustive-deps
    useEffect(() => save((all) => (query ? Object.fromEntries(Object.entries(all).reverse()) : all)), []);
    useEffect(() => {
      localStorage.setItem('table', JSON.stringify(saved));
      fetch('/rows?' + new URLSearchParams(saved)).catch(() => {});
    }, [saved]);
    return <button onClick={() => { setQuery('q'); save({ size: '9', query: 'q' }); }}>Find</button>;
  }`,
  reloadsWhenOpened: `const Fields = (_: { name: string; isChecked: boolean }) => null;
  function useForm(title: string) {
    const [name, setName] = useState(title);
    const [isChecked, setChecked] = useState(false);
    const reload = () => { setName(title); setChecked(false); };
    useEffect(reload, [title]);
    return { name, isChecked, reload, check: () => setChecked(true) };
  }
  export function Dialog({ title }: { title: string }) {
    const { name, isChecked, reload, check } = useForm(title);
    // eslint-disable-next-line react-hooks/exhaustive-deps
    useEffect(() => reload(), []);
    return <form onSubmit={check}><Fields name={name} isChecked={isChecked} /></form>;
  }`,
  closesWhenSaved: `export function Picker({ onClose }: { onClose(): void }) {
    const [isPreviewing, setPreviewing] = useState(false);
    const close = () => { setPreviewing(false); onClose(); };
    return <><button onClick={() => fetch('/').then(close, close)}>Add</button><a onClick={() => setPreviewing(true)}>{String(isPreviewing)}</a></>;
  }`,
  tellsWhenSaved: `export function Remove({ id, onRemoved }: { id: string; onRemoved(): void }) {
    const remove = useCallback(() => fetch(id).then(() => fetch('/log')).then(onRemoved, () => {}), [id, onRemoved]);
    return <button onClick={remove}>Remove</button>;
  }`,
  disabled: saving('<button disabled={isBusy} onClick={save}>Save</button>'),
  disabledFieldset: saving('<fieldset disabled={isBusy}><button onClick={save}>Save</button></fieldset>'),
  disabledSubmit: saving('<form onSubmit={save}><button disabled={isBusy}>Save</button></form>'),
  closedDialog: saving('<Dialog open={!isBusy} onClose={save}><button onClick={save}>Save</button></Dialog>'),
  slowSwitch: `export function Switch() {
    const [isOn, set] = useState(false);
    const save = (checked: boolean) => fetch('/' + checked).then(() => set(checked), () => {});
    return <input type="checkbox" checked={isOn} onChange={({ target }) => save(target.checked)} />;
  }`,
  goneWhenLoaded: `export function Loader() {
    const [status, set] = useState('waiting');
    useEffect(() => void fetch('/').then(() => set((last) => (last === 'waiting' ? 'done' : last)), () => {}), []);
    return status === 'waiting' ? <button onClick={() => set('cancelled')}>Cancel</button> : <p>{status}</p>;
  }`,
  nothingAlike: `const Icon = (_: { of?: null }) => null;
  export function Note({ id }: { id: string }) {
    const [last, set] = useState('');
    useEffect(() => void fetch(id).then(() => set(id), () => {}), [id]);
    return <p hidden={last === 'a' ? false : undefined} onClick={() => last}>{last === 'a' ? false : null}Note<Icon of={last === 'a' ? null : undefined} /></p>;
  }`,
};

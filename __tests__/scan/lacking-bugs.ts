// Components whose list lacks a value that the first two guesses do not make matter. They are marked as in component-bugs.ts.

/** Each is [source, the law that the bug breaks, what its report must say]. */
export const LACKING = {
  emptyText: [
    `export const Link = ({ to }: { to: string }) => <b>{useMemo(() => (to ? 'Link' : 'None'), [«¦to»])}</b>;`,
    'dependencies',
    /input ""/,
  ],
  keyOfATable: [
    `const TITLES: Record<string, string> = { '/home': 'Home' };
    export const Title = ({ path }: { path: string }) => <b>{useMemo(() => TITLES[path] ?? '?', [«¦path»])}</b>;`,
    'dependencies',
    /"\/home"/,
  ],
  caseInAFunction: [
    `const LOUD = 'loud';
    function volumeOf(mode: string) {
      switch (mode) {
        case LOUD: return 11;
        default: return 5;
      }
    }
    export const Volume = ({ mode }: { mode: string }) => <b>{useMemo(() => volumeOf(mode), [«¦mode»])}</b>;`,
    'dependencies',
    /"loud"/,
  ],
  thirdFixedValue: [
    `export const State = ({ state }: { state: 'a' | 'b' | 'c' | 'd' }) =>
      <b>{useMemo(() => String(state === 'c' && state.length), [«¦state»])}</b>;`,
    'dependencies',
  ],
  functionBehindAFunction: [
    `export function Field({ check }: { check(text: string): boolean }) {
      const [error, setError] = useState('');
      const errorIn = useCallback((text: string) => (check(text) ? '' : 'Wrong'), [check]);
      const change = useCallback((event: { target: HTMLInputElement }) => setError(errorIn(event.target.value)), [«¦errorIn»]);
      return <input title={error} onChange={change} />;
    }`,
    'staleClosure',
  ],
  idInARecord: [
    `export function Song({ id, songs }: { id: string; songs: Record<string, { title: string }> }) {
      return <button onClick={useCallback(() => void localStorage.setItem(id, songs[id]!.title), [songs«¦, id»])}>Play</button>;
    }`,
    'staleClosure',
  ],
  shapeInAFunction: [
    `const sizeOf = (album: any) => album.stats.files.size.toUpperCase();
    export function Size({ album }: any) {
      return <b>{useMemo(() => sizeOf(album), [«¦album»])}</b>;
    }`,
    'dependencies',
  ],
  setsItsParentsState: [
    `export function Name({ name, setTitle }: { name: string; setTitle(title: string): void }) {
      useEffect(() => setTitle(name), [setTitle«¦, name»]);
      return <b />;
    }`,
    'dependencies',
    /spy "setTitle"\("bravo"\)/,
  ],
  tellsItsParentOfState: [
    `export function Toggle({ onChange }: { onChange(isOn: boolean): void }) {
      const [isOn, set] = useState(false);
      useEffect(() => onChange(isOn), [onChange«¦, isOn»]);
      return <button onClick={() => set(!isOn)}>Toggle</button>;
    }`,
    'dependencies',
    /spy "onChange"\(true\)/,
  ],
  readsAsItMounts: [
    `export function Report({ id }: { id: string }) {
      useEffect(() => void fetch('/reports/' + id).catch(() => {}), [«¦id»]);
      return <b />;
    }`,
    'dependencies',
  ],
  timeStampInACall: [
    `export function Expiry({ days, setEnd }: { days: number; setEnd(end: number): void }) {
      useEffect(() => setEnd(Date.now() + days * 86_400_000), [setEnd«¦, days»]);
      return <b />;
    }`,
    'dependencies',
    /spy "setEnd"/,
  ],
  typedAsAnyObject: [
    `export function Plugin({ manifest }: { manifest: Object }) {
      // @ts-expect-error JSDoc's {Object} lets any field be read.
      return <b>{useMemo(() => manifest.author.name.trim(), [«¦manifest»])}</b>;
    }`,
    'dependencies',
  ],
  blankDefault: [
    `export function Tags({ tags = [] }: any) {
      return <b>{useMemo(() => tags.map((tag: any) => tag.label.trim()).join(), [«¦tags»])}</b>;
    }`,
    'dependencies',
  ],
  untypedArithmetic: [
    `export const Rate = ({ bits }: any) => <b>{useMemo(() => bits / 8, [«¦bits»])}</b>;`,
    'dependencies',
    /<b> shows "0.125"; with new values: "0.25"/,
  ],
  writeThatWaitsForAnAnswer: [
    `export function Visits() {
      const [isOn, setOn] = useState(false);
      useEffect(() => void fetch('/config').then(() => setOn(true), () => {}), []);
      useEffect(() => void (isOn && fetch('/visits', { method: 'POST' }).catch(() => {})), [«¦isOn»]);
      return <b />;
    }`,
    'dependencies',
  ],
  longTimerThatIsNotCancelled: [
    `export function Hint({ isActive }: { isActive: boolean }) {
      const [isLate, setLate] = useState(false);
      useEffect(() => {
        const timer = isActive ? setTimeout(() => setLate(true), 30_000) : undefined;
        return () => clearTimeout(timer);
      }, [«¦isActive»]);
      return <b>{String(isLate)}</b>;
    }`,
    'dependencies',
    /<b> shows "true"; with new values: "false"/,
  ],
  childThatHoldsAList: [
    `const Picker = (_: any) => null;
    export function Field() {
      const [value, set] = useState<any>([]);
      const ids = useMemo(() => (Array.isArray(value) ? value : []), [«¦value»]);
      return <Picker value={ids} onChange={(event: any) => set(event.target.value)} />;
    }`,
    'dependencies',
    /choose "apple" in <Picker>/,
  ],
  listenerOfAProvider: [
    `const Hints = createContext<{ show(): void } | undefined>(undefined);
    export function HintProvider() {
      const [isShown, setShown] = useState(false);
      useEffect(() => {
        const hide = () => setShown(false);
        if (isShown) window.addEventListener('resize', hide);
        «¦return () => window.removeEventListener('resize', hide);»
      }, [isShown]);
      return <Hints.Provider value={{ show: () => setShown(true) }} />;
    }`,
    'afterUnmount',
    /call value\.show of <Provider>/,
  ],
  observerOfAClonedChild: [
    `import { cloneElement } from 'react';
    export function Overflow({ children }: any) {
      const ref = useRef<Element>(null);
      useEffect(() => {
        const observer = ref.current && new ResizeObserver(() => {});
        observer?.observe(ref.current!);
        «¦return () => observer?.disconnect();»
      }, []);
      return <div>{cloneElement(children, { ref, title: children.key })}</div>;
    }`,
    'afterUnmount',
    /ResizeObserver/,
  ],
  answerBehindAHooksType: [
    `function useFields(): { fields: Array<{ name: string }>; clear(): void } {
      const [data, set] = useState<any>();
      useEffect(() => void fetch('/api/fields').then((r) => r.json()).then(set, () => {}), []);
      return { fields: data || NONE, clear: () => set(undefined) };
    }
    const NONE: never[] = [];
    const loadUser = (): Promise<{ names: string[] }> => fetch('/api/user').then((r) => r.json());
    export function Fields() {
      const { fields } = useFields();
      const [user, setUser] = useState({ names: [''] });
      useEffect(() => void loadUser().then(setUser, () => {}), []);
      return <b title={user.names.join() + fields.filter(Boolean).length}>{useMemo(() => fields[0]?.name, [«¦fields»])}</b>;
    }`,
    'dependencies',
  ],
  indexOfTheOnlyItem: [
    `export function Steps({ steps, activeIndex, isOpen }: { steps: string[]; activeIndex: number; isOpen: boolean }) {
      const opened = useMemo(() => (isOpen ? [activeIndex] : []), [activeIndex«¦, isOpen»]);
      const [shown] = steps.filter((_, index) => opened.includes(index));
      return <b>{steps.length === 1 && shown}</b>;
    }`,
    'dependencies',
  ],
  addressThatIsTyped: [
    `export function Invite() {
      const [emails, setEmails] = useState<string[]>([]);
      const add = useCallback((text: string) => text.includes('@') && setEmails([...emails, text]), [«¦emails»]);
      return <><input name="email" onChange={({ target }) => add(target.value)} /><p>{emails.join()}</p></>;
    }`,
    'staleClosure',
    /type "apple@example\.com" into/,
  ],
};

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
  optionalElement: [
    `import type { ReactElement } from 'react';
    export const Card = ({ title, body }: { title: string; body?: ReactElement }) =>
      <div title={title}>{useMemo(() => body ?? <i>Empty</i>, [«¦body»])}</div>;`,
    'dependencies',
    /mount with \{ title: "alpha", body: "<p>alpha" \}\s+input with body: "<p>bravo"/,
  ],
  defaultInARecord: [
    `export function Plan({ project }: { project: { id: string; defaultPlan: string } }) {
      const { defaultPlan } = project;
      return <b>{useMemo(() => defaultPlan.trim(), [«¦defaultPlan»])}</b>;
    }`,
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
  parsedText: [
    `export function Json({ text, indent }: { text: string; indent: number }) {
      const shown = useMemo(() => {
        try { return JSON.stringify([JSON.parse(text)], null, indent); } catch { return ''; }
      }, [text«¦, indent»]);
      return <pre>{shown}</pre>;
    }`,
    'dependencies',
  ],
  pastDate: [
    `export function Seen({ name, seenAt }: { name: string; seenAt: string }) {
      return <b>{useMemo(() => (Date.parse(seenAt) < Date.UTC(2025) ? name : ''), [seenAt«¦, name»])}</b>;
    }`,
    'dependencies',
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
  constantInAnAnswer: [
    `const ADMIN = 'ADMIN';
    export function Role() {
      const [rights, set] = useState<Array<{ right: string }>>([]);
      useEffect(() => void fetch('/').then((r): Promise<Array<{ right: string }>> => r.json()).then(set, () => {}), []);
      return <b>{useMemo(() => String(rights.some(({ right }) => right === ADMIN)), [«¦rights»])}</b>;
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
  callbackThatOnlyAChildCalls: [
    `const Grid = (_: { actions: object }) => null;
    export function Flags({ project }: { project: string }) {
      const star = useCallback((flag: { name: string }) => localStorage.setItem('star', project + '/' + flag.name), [«¦project»]);
      return <Grid actions={{ star }} />;
    }`,
    'uncalledCallback',
    /"alpha\/…"; with new values \(in both, it is then called\): "bravo\/…"/,
  ],
  answerThatComesLast: [
    `function useName(url: string) {
      const [name, setName] = useState('');
      useEffect(() => void fetch(url).then((r) => r.json()).then((answer) => setName(answer.name), () => {}), [url]);
      return name;
    }
    export function Names() {
      const [a, b, c] = [useName('/a'), useName('/b'), useName('/c')];
      const [d, e] = [useName('/d'), useName('/e')];
      return <b>{useMemo(() => [a, b, c, d, e].join(), [«¦a, »b, c, d, e])}</b>;
    }`,
    'dependencies',
    /resolve fetch\("\/e"\)\s+(wait|then, to rest)/,
  ],
  timeStampInACall: [
    `export function Expiry({ days, setEnd }: { days: number; setEnd(end: number): void }) {
      useEffect(() => setEnd(Date.now() + days * 86_400_000), [setEnd«¦, days»]);
      return <b />;
    }`,
    'dependencies',
    /spy "setEnd"/,
  ],
  cellThatLooksUpItsRow: [
    `const Table = (_: { columns: object[]; rows: object[] }) => null;
    export function Users({ users, roles }: { users: Array<{ role: number }>; roles: Array<{ id: number; name: string }> }) {
      const columns = useMemo(() => [{ cell: (user: { role: number }) => roles.find(({ id }) => id === user.role)?.name }], [«¦roles»]);
      return <Table columns={columns} rows={users} />;
    }`,
    'staleMemo',
    /cell\(…\) is "alpha"; with new values: undefined/,
  ],
  secondItemBehindAHook: [
    `const useSeries = (points: Record<string, number[]>) => useMemo(() => Object.values(points), [points]);
    export function Chart({ points }: { points: Record<string, number[]> }) {
      const series = useSeries(points);
      return <b>{useMemo(() => String(series.some((each) => each.length > 1)), [«¦series»])}</b>;
    }`,
    'dependencies',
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
  recordAmongTheRest: [
    `const useRecord = (props: any) => props.record;
    export function Title({ size, ...rest }: any) {
      const record = useRecord(rest) || {};
      return <h1 title={size}>{useMemo(() => record.title, [«¦record.title»])}</h1>;
    }`,
    'dependencies',
  ],
  untypedArithmetic: [
    `export const Rate = ({ bits }: any) => <b>{useMemo(() => bits / 8, [«¦bits»])}</b>;`,
    'dependencies',
    /<b> shows "0.125"; with new values: "0.25"/,
  ],
  flagThatHides: [
    `type Flags = { tour: boolean; tourKillSwitch: boolean };
    export function Tour({ step }: { step: number }) {
      const [flags, set] = useState<Flags>();
      useEffect(() => void fetch('/').then((r): Promise<Flags> => r.json()).then(set, () => {}), []);
      const isOn = flags?.tour && !flags.tourKillSwitch;
      return <b>{useMemo(() => isOn && step, [isOn«¦, step»])}</b>;
    }`,
    'dependencies',
  ],
  resetOfADialog: [
    `export function Confirm({ open }: { open: boolean }) {
      const [name, setName] = useState('');
      useEffect(() => setName(''), [«¦open»]);
      return <dialog open={open}><input value={name} onChange={({ target }) => setName(target.value)} /></dialog>;
    }`,
    'reopening',
    /<input>'s value is "apple"; with its reset/,
  ],
  resetOfAChildsForm: [
    `const Form = (_: { name: string; setName(name: string): void }) => null;
    export function Rename({ isOpen }: { isOpen: boolean }) {
      const [name, setName] = useState('');
      useEffect(() => setName(''), [«¦isOpen»]);
      return <dialog open={isOpen}><Form name={name} setName={setName} /></dialog>;
    }`,
    'reopening',
    /call setName of <Form>/,
  ],
  valueInAnUpdater: [
    `export function Tag({ tag, setErrors }: { tag: string; setErrors(update: (last: object) => object): void }) {
      useEffect(() => setErrors((last) => ({ ...last, tag })), [setErrors«¦, tag»]);
      return <b />;
    }`,
    'dependencies',
    /spy "setErrors" making \(tag: "bravo"\)/,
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
  fieldOfAnUntypedAnswer: [
    `function useSettings() {
      const [settings, set] = useState<any>({});
      useEffect(() => void fetch('/settings').then((r) => r.json()).then(set, () => {}), []);
      return { settings };
    }
    export function Issuer() {
      const { settings } = useSettings();
      return <b>{useMemo(() => settings.issuer, [«¦settings»])}</b>;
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
    /<b> shows "true"; with new values \(in both, 30000 ms later\): "false"/,
  ],
  lastStepOfAWizard: [
    `const Switch = (_: { onChange(isOn: boolean): void }) => null;
    export function Tour() {
      const [step, setStep] = useState(0);
      const [options, setOptions] = useState({ isOn: false });
      const [counts, setCounts] = useState([0, 0, 0, 0]);
      const page = 'abcdefghij'[step];
      const { isOn } = options;
      const text = useMemo(() => page === 'j' && isOn && 'Done', [page«¦, isOn»]);
      const count = (at: number) => setCounts(counts.map((each, index) => each + Number(index === at)));
      return <p>
        {counts.map((each, at) => <a key={at} name={'a' + at} title={'' + each} href={'#' + each} id={'' + each} onClick={() => count(at)} />)}
        <Switch onChange={(next) => setOptions({ isOn: next })} />
        <button onClick={() => setStep(Math.min(9, step + 1))}>Next</button>{text}
      </p>;
    }`,
    'dependencies',
  ],
  listInAnEnvelope: [
    `const load = () => fetch('/api/tags').then((r) => r.json()).then((answer) => answer.tags);
    export function Tags() {
      const [tags, setTags] = useState<Array<{ name: string }>>();
      useEffect(() => void load().then(setTags, () => {}), []);
      return <b>{useMemo(() => tags?.map(({ name }) => name).join(), [«¦tags»])}</b>;
    }`,
    'dependencies',
  ],
  keyOfARecord: [
    `type Rule = Record<'a' | 'b' | 'c' | 'd' | 'e' | 'f' | 'g' | 'h', string | undefined> & { z: Record<string, string> };
    export function Seed({ rule }: { rule: Rule }) {
      const { a, b, c, d, e, f, g, h } = rule;
      const seed = rule.z.seed;
      return <b title={[a, b, c, d, e, f, g, h].join()}>{useMemo(() => seed?.trim(), [«¦seed»])}</b>;
    }`,
    'dependencies',
  ],
  numbersInAnOptionsObject: [
    `const levelOf = (gain: any, boost: any) => Math.min(1, (gain + boost) / 2);
    function volumeOf(settings: any) {
      if (settings.mode === 'album') return levelOf(settings.gain, settings.boost);
      return settings.mode === 'track' ? 1 : 0;
    }
    export const Volume = ({ mode, gain, boost }: any) => <b>{useMemo(() => volumeOf({ mode, gain, boost }), [mode, boost«¦, gain»])}</b>;`,
    'dependencies',
    /gain: 0\.5/,
  ],
  choiceAmongUntypedRecords: [
    `function useRecords(): any {
      const [records, set] = useState<any>([]);
      useEffect(() => void fetch('/records').then((r) => r.json()).then(set, () => {}), []);
      return Array.isArray(records) ? records : undefined;
    }
    export function Defaults({ ids }: { ids: string[] }) {
      const all = useRecords();
      const [count, setCount] = useState(0);
      useEffect(() => {
        if (!ids.length) setCount(all?.filter((each: any) => each.isChosen).length ?? 0);
      }, [ids«¦, all»]);
      return <b>{count}</b>;
    }`,
    'dependencies',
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
  styleWithNoRequiredField: [
    `import type { CSSProperties } from 'react';
    export const Fade = ({ id, enter }: { id: string; enter: CSSProperties }) => <b id={id} style={useMemo(() => ({ ...enter }), [«¦enter»])} />;`,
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
  flagThatIsOffAtFirst: [
    `export function Plan({ isDetailed, expands }: { isDetailed: boolean; expands: boolean }) {
      const [isExpanded, setExpanded] = useState(false);
      useEffect(() => setExpanded(isDetailed && expands), [expands«¦, isDetailed»]);
      return <b>{isDetailed && String(isExpanded)}</b>;
    }`,
    'dependencies',
    /mount with \{ isDetailed: false, expands: true \}/,
  ],
  longTimerBesideAPoll: [
    `export function Wait({ a, b, c, d, isActive }: Record<'a' | 'b' | 'c' | 'd', string> & { isActive: boolean }) {
      const [isLate, setLate] = useState(false);
      const isWaiting = useMemo(() => !!a && isActive, [a, isActive]);
      useEffect(() => {
        const poll = setInterval(() => fetch('/state').catch(() => {}), 1000);
        return () => clearInterval(poll);
      }, []);
      useEffect(() => {
        const timer = setTimeout(() => setLate(isWaiting), 90_000);
        return () => clearTimeout(timer);
      }, [«¦isWaiting»]);
      return <b title={b + c + d}>{String(isLate)}</b>;
    }`,
    'dependencies',
  ],
};

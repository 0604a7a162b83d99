import { GuessTooLarge } from '../../src/harness/guess/values';
import { arrow, flat, inLanguage } from '../../src/harness/plan/code';
import { createProject } from './in-process';

const fields = Array.from({ length: 20 }, (_, index) => `part${index}: Tree;`).join(' ');

const everyPart = `[${Array.from({ length: 20 }, (_, index) => `tree.part${index}`)}]`;
const methods = Array.from({ length: 60 }, (_, index) => `method${index}(): Model { return this; }`).join(' ');

const { hooksOf, planOf } = createProject(
  {
    'use-anonymous': 'export default function <T>(value: T) { return value; }',
    accent: 'export const useCafé = (id: string) => id; export const user = () => 1; export const useless = 1;',
    reserved: 'export const useLabel = (props: { for: string; await: number; onChange(): void }) => props.for;',
    huge: `interface Tree { ${fields} } export const useTree = (tree: Tree) => ${everyPart};`,
    hugeAction: `interface Tree { ${fields} } export const useTree = () => ({ plant: (tree: Tree) => ${everyPart} });`,
    model: `class Model { id = ''; owner!: Model; ${methods} } export const useId = (model: Model) => model.id;`,
    deep: `interface Tree { ${fields.replace('part0: Tree', 'part0: string')} } export const useFirst = (tree: Tree) => tree.part0;`,
    readsProblems: `async function load() {
        const response = await fetch('/');
        const body = await response.json();
        if (!response.ok) throw new Error(body.problems.length ? body.problems[0] : 'Failed');
        return body.items;
      }
      export const useItems = () => useEffect(() => void load(), []);`,
    returnsEarly: `async function load() {
        const response = await fetch('/');
        const answer = await response.json();
        if (response.status === 200) return answer.items;
        console.error(answer.problems);
      }
      export const useItems = () => useEffect(() => void load(), []);`,
    list: 'type List = [number, List | null]; export const useList = (list: List) => list;',
    endless: 'type Pair = [Pair]; export const usePair = (pair: Pair) => pair;',
    ownDocument: 'interface Document { title: string } export const useTitle = (page: Document) => page.title;',
    domDocument: 'export const useTitle = (page: Document) => page.title;',
    callable: 'export const useCall = (run: CallableFunction) => run;',
    ambient: 'export const useGet = (get: Getter) => get;',
    union: `export const useMode = (mode: 'light' | 'dark') => mode;`,
    call: `const call = <T,>(path: string): Promise<T> => fetch(path).then((response) => response.json());
      export function useNames() {
        const [names, set] = useState<string[]>([]);
        useEffect(() => void call<{ people: Array<{ name: string }> }>('/').then(({ people }) => set(people.map(({ name }) => name))), []);
        return { names };
      }`,
    query: `import { useQuery } from '@tanstack/react-query'; import axios from 'axios';
      export const useList = () => useQuery({ queryKey: ['list'], queryFn: () => axios.get('/list') });`,
    spread: `import { useQuery } from '@tanstack/react-query';
      export function useList() {
        const query = useQuery({ queryKey: ['list'], queryFn: async () => 1 });
        return { inner: { ...query, isEmpty: !query.data }, isLoading: query.isLoading };
      }`,
    socket: `export const useSocket = () => ({ socket: new WebSocket('ws://a'), leave() {} });`,
    fetching: `import { load } from './loader'; export const useLoad = (id: string) => load(id);`,
  },
  {
    'globals.d.ts': 'type Getter = (id: string) => Promise<number>;',
    'loader.ts': `import fetch from 'cross-fetch'; export const load = (id: string) => fetch(id);`,
  },
);

const text = (code) => flat(inLanguage(code, 'javascript'));

it.each([
  ['use-anonymous', ['useAnonymous']],
  ['accent', ['useCafé']],
])('%s exports %p', (file, names) => expect(hooksOf(file).map(({ name }) => name)).toEqual(names));

it.each([
  ['reserved', '({ for2, await2 }) => useLabel({ for: for2, await: await2, onChange: spy("onChange") })'],
  ['callable', '() => useCall(spy("run"))'],
  ['domDocument', '() => useTitle(page)'],
])('%s is called as %s', (file, use) =>
  expect(text(arrow(planOf(file).calls[0].parameters, planOf(file).calls[0].body))).toBe(use),
);

it.each([
  ['list', '[1, [1, [1, null]]]'],
  ['ownDocument', '{ title: "a" }'],
  ['union', '"dark"'],
  ['model', '{ id: "a" }'],
  ['deep', '{ part0: "a" }'],
])('%s is first given %s', (file, input) => expect(text(planOf(file).calls[0].inputs[0])).toBe(input));

it('a type from a file of globals counts as a local one does', () => {
  expect(text(planOf('ambient').calls[0].constants[0][1])).toMatch(/^later\(async/);
});

it.each(['huge', 'endless'])('%s is past the limits', (file) => expect(() => planOf(file)).toThrow(GuessTooLarge));

it('an action that is past them costs only itself', () => {
  expect(planOf('hugeAction').actions).toEqual([{ name: 'plant', ways: [] }]);
});

it("the platform's own methods are no actions", () => {
  expect(planOf('socket').actions.map(({ name }) => name)).toEqual(['leave']);
});

it.each(['readsProblems', 'returnsEarly'])('an answer has what the path of success reads: %s', (file) => {
  expect(text(planOf(file).answers[0])).toBe('(text, number) => ({ items: [{ id: number, name: text }] })');
});

it('an answer has the shape of the type argument', () => {
  expect(text(planOf('call').answers[0])).toBe('(text) => ({ people: [{ name: text }] })');
});

it("of a library's type only the caller's data is selected, and all that the hook itself names", () => {
  const pathsOf = (file) =>
    text(planOf(file).selected)
      .match(/result[\w?.]*/g)
      .map((path) => path.replaceAll('?', ''))
      .sort();
  expect(pathsOf('query')).toEqual(['result.data.data', 'result.error', 'result.failureReason']);
  expect(pathsOf('spread')).toEqual([
    'result',
    ...['data', 'error', 'failureReason', 'isEmpty'].map((name) => `result.inner.${name}`),
  ]);
  expect(planOf('call').selected).toBeUndefined();
});

it('a fetch that comes from a package is found behind an import', () => {
  expect(planOf('fetching').fetchPackages).toEqual(['cross-fetch']);
});

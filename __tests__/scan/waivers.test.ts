/** @jest-environment jsdom */
import { printReport } from '../../src/scan/report/report';
import { createProject, summaryOf } from './in-process';

jest.setTimeout(60_000);

const racy = (comment) => `
  ${comment}
  export const useItem = (id: string) => {
    const [item, setItem] = useState<unknown>();
    useEffect(() => void fetch(id).then((r) => r.json()).then(setItem), [id]);
    return item;
  };`;

const WRONG = {
  '// jooks-allow order': /waiver at .*:2 has no reason/,
  '// jooks-allow order:  ': /has no reason/,
  '/* jooks-allow order: */': /has no reason/,
  '// jooks-allow: why not': /has no law/,
  '// jooks-allow ordr: why not': /names "ordr", which is no law. The laws are: errors, order/,
  '// jooks-allow constructor: why not': /no law/,
};

const { judge, planOf } = createProject({
  waived: racy('// jooks-allow order: any answer will do'),
  inDocComment: racy('/**\n * Loads it.\n * jooks-allow order, mutation: any answer will do\n */'),
  noBreakSpaces: racy('//\u00a0jooks-allow\u00a0order:\u00a0any answer will do'),
  anotherLaw: racy('// jooks-allow mutation: it is meant'),
  ofAnotherHook: `\n// jooks-allow order: any answer will do\nconst useOther = () => 0;${racy('')}`,
  mentioned: racy('// Do not write jooks-allow order: here.'),
  list: `
    // jooks-allow dependencies: the limit is set once
    export const useFirst = (rows: string[], most: number) => useMemo(() => rows.slice(0, most), [rows]);`,
  ofAMemo: `
    const Grid = (_: { table: object }) => null;
    // jooks-allow dependencies: the rows are fixed once they are shown
    export function Names({ names }: { names: string[] }) {
      const rows = useMemo(() => names.map((name) => name.trim()), []);
      return <Grid table={{ getRows: () => rows }} />;
    }`,
  ...Object.fromEntries(Object.keys(WRONG).map((comment, index) => [`wrong${index}`, racy(comment)])),
});

it('turns a law off, in each test that is written too', async () => {
  const { verdict, tests, unneeded } = await judge('waived');
  expect([verdict, tests.map(({ laws }) => laws.order), unneeded]).toEqual(['holds', [false, false], []]);
});

it.each(['anotherLaw', 'ofAnotherHook', 'mentioned'])('%s leaves the bug', async (name) => {
  expect(summaryOf(await judge(name))).toBe('bug order');
});

it.each(['list', 'ofAMemo', 'noBreakSpaces'])('needs its waiver, and holds: %s', async (name) => {
  expect(await judge(name)).toMatchObject({ verdict: 'holds', unneeded: [] });
});

it('mentions a waiver that is not needed', async () => {
  const rows = [{ file: 'a.ts', hook: 'useItem', judgement: await judge('inDocComment') }];
  for (const text of [printReport({ rows }), rows[0].judgement.reason]) {
    expect(text).toContain('The waiver of "mutation" at line 4 is not needed');
    expect(text).not.toContain('"order"');
  }
});

it.each(Object.entries(WRONG).map((each, index) => [...each, index]))('refuses %s', (_, message, index) => {
  expect(() => planOf(`wrong${index}`)).toThrow(message);
});

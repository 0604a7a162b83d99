/** @jest-environment jsdom */
import '../support/text-encoding';
import { someOf } from '../support/share';
import { BUGS, SOUND, twinsOf, UNJUDGED } from './everyday-bugs';
import { createProject, QUERY_WRAPPER, ROUTER_WRAPPER, SWR_WRAPPER } from './in-process';

jest.setTimeout(60_000);

const { judge } = createProject({
  ...Object.fromEntries(
    Object.entries(BUGS).flatMap(([name, [source]]) => twinsOf(source).map((twin, index) => [name + index, twin])),
  ),
  ...SOUND,
  ...Object.fromEntries(Object.entries(UNJUDGED).map(([name, [source]]) => [name, source])),
  keepsInTheRoute: `import { useNavigate } from 'react-router';
    export function useSearchInRoute(text: string) {
      const navigate = useNavigate();
      // eslint-disable-next-line react-hooks/exhaustive-deps
      useEffect(() => void navigate('?search=' + text), []);
    }`,
  leavesWhenSaved: `import { useNavigate } from 'react-router';
    export function useSave() {
      const navigate = useNavigate();
      return { save: () => fetch('/save').then(() => navigate('?saved=1'), () => {}) };
    }`,
  queries: QUERY_WRAPPER,
  cache: SWR_WRAPPER,
  router: ROUTER_WRAPPER,
  themed: `export const Theme = createContext('');
    export default function Wrapper({ children }: any) {
      const [color, setColor] = useState('black');
      useEffect(() => {
        const media = matchMedia('(prefers-color-scheme: dark)');
        media.onchange = () => setColor(media.matches ? 'white' : 'black');
        return () => void (media.onchange = null);
      }, []);
      return <Theme value={color}>{children}</Theme>;
    }`,
});

async function expectToHold(name, wrapper) {
  const { verdict, reason, depth } = await judge(name, wrapper);
  expect([verdict, reason]).toEqual(['holds', '']);
  expect(depth).toBeGreaterThanOrEqual(2);
}

describe.each(someOf(Object.entries(BUGS)))('%s', (name, [, law, wrapper, said = /law/]) => {
  it(`breaks ${law}`, async () => {
    const { laws, reason } = await judge(`${name}0`, wrapper);
    expect({ laws, reason }).toEqual({ laws: expect.arrayContaining([law]), reason: expect.stringMatching(said) });
  });

  it('holds once it is mended', () => expectToHold(`${name}1`, wrapper));
});

it('compares the query of a router that keeps its route in memory', async () => {
  expect(await judge('keepsInTheRoute', 'router')).toMatchObject({
    laws: ['dependencies'],
    reason: expect.stringMatching(/outside\.query .*search=alpha"; with new values: .*search=bravo"/),
  });
});

it("takes a hook's navigation for no race with the user's", () => expectToHold('leavesWhenSaved', 'router'));

it.each(someOf(Object.keys(SOUND)))('%s holds', (name) => expectToHold(name));

it.each(Object.entries(UNJUDGED))('%s is not judged', async (name, [, reason]) => {
  expect(await judge(name, 'queries')).toMatchObject({ verdict: 'needs-setup', reason: expect.stringMatching(reason) });
});

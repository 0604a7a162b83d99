/** @jest-environment jsdom */
import '../support/text-encoding';
import { someOf } from '../support/share';
import { BUGS, SOUND, twinsOf, UNJUDGED } from './everyday-bugs';
import { createProject, QUERY_WRAPPER } from './in-process';

jest.setTimeout(60_000);

const { judge } = createProject({
  ...Object.fromEntries(
    Object.entries(BUGS).flatMap(([name, [source]]) => twinsOf(source).map((twin, index) => [name + index, twin])),
  ),
  ...SOUND,
  ...Object.fromEntries(Object.entries(UNJUDGED).map(([name, [source]]) => [name, source])),
  refetchesLate: `import useSWR from 'swr';
    export function useSave() {
      const { mutate } = useSWR('/', (url) => fetch(url).then((r) => r.json()));
      return { save: () => fetch('/save').then(() => mutate(), () => {}) };
    }`,
  redirects: `import { useLocation, useNavigate } from 'react-router';
    export function useMoved() {
      const { pathname } = useLocation();
      const navigate = useNavigate();
      useEffect(() => void navigate(pathname + 'x'), [pathname, navigate]);
    }`,
  loopsOnItsPage: `import { useLocation, useNavigate } from 'react-router';
    export function usePaged() {
      const location = useLocation();
      const navigate = useNavigate();
      useEffect(() => void navigate('?page=1'), [location, navigate]);
    }`,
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
  leftAlone: `export function useName() {
    const [name, setName] = useState('');
    useEffect(() => void fetch('/me').then(() => setName('ada'), () => {}), []);
    return name;
  }`,
  queries: QUERY_WRAPPER,
  cache: `import { SWRConfig } from 'swr';
    export default ({ children }: any) => <SWRConfig value={useState({ provider: () => new Map() })[0]}>{children}</SWRConfig>;`,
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
  router: `import { MemoryRouter, Route, Routes } from 'react-router';
    export default ({ children }: any) => (
      <MemoryRouter initialEntries={['/items/a']}><Routes><Route path="/items/:id" element={children} /></Routes></MemoryRouter>
    );`,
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

it('does not blame a hook for what its cache throws once the wrapper is gone', async () => {
  expect(await judge('refetchesLate', 'cache')).toMatchObject({
    verdict: 'holds',
    reason: expect.stringMatching(/wrapper has unmounted: the law errors/),
  });
});

it('blames a loop of navigation only if it stays on its page, since a redirect would be unmounted', async () => {
  expect(await judge('redirects', 'router')).toMatchObject({ verdict: 'needs-setup' });
  expect(await judge('loopsOnItsPage', 'router')).toMatchObject({ verdict: 'bug', laws: ['errors'] });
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

it('goes a step less deep inside a wrapper, for a hook to which nobody can do anything', async () => {
  const depthsOf = async (wrapper) => (await judge('leftAlone', wrapper)).choices.map(({ depth }) => depth);
  expect([await depthsOf(), await depthsOf('queries')]).toEqual([
    [4, 3],
    [3, 3],
  ]);
});

import useSWR, { preload, SWRConfig } from 'swr';
import { actsAsInABrowser } from './as-in-a-browser';
import * as dropIn from 'jooks/testing-library';

it('SWR preloads before any hook has run', async () => expect(await preload('first', async () => 1)).toBe(1));

actsAsInABrowser(dropIn);

it('refuses the one option that SWR has already given up on', () => {
  const wrapper = (props) => <SWRConfig value={{ provider: () => new Map(), initFocus() {} }} {...props} />;
  expect(() => dropIn.renderHook(() => useSWR(null), { wrapper })).toThrow(
    /SWR takes this test for a server, and never calls initFocus.* Import 'jooks' before/,
  );
});

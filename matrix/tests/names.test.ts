import { Jooks } from 'jooks';
import { useSelection } from './names-hook';

it('names a slot, its custom hook and its line', () => {
  const jooks = new Jooks(useSelection, { live: true });
  jooks.run({}).select('a');
  expect(jooks.timeline()).toMatch(/^selectedId \(useState #0\) is in useSelection at \w+.names-hook.ts:15\.$/m);
  expect(jooks.timeline()).toMatch(
    /^useEffect #1 is in useSelection at \w+.names-hook.ts:16, and depends on \[onChange, selectedId\]/m,
  );
  jooks.cleanup();
});

import { explore } from 'jooks/explore';
import { readFileSync } from 'node:fs';
import { useCallback, useState } from 'react';

it('names the callback that is stale, and not a sound one that runs after it', async () => {
  function useDialog(name) {
    const [shown, show] = useState('');
    const open = useCallback(() => show(name), []); // The stale one.
    const isWide = useCallback(() => true, []);
    return { shown, open, wide: isWide() };
  }
  const error = await explore(useDialog, { inputs: ['a', 'b'], actions: { open: ({ open }) => open() } }).catch(
    (e) => e,
  );
  const line = Number(/useCallback at .*:(\d+) lacks/.exec(error.message)[1]);
  expect(readFileSync(__filename, 'utf8').split('\n')[line - 1]).toContain('The stale one');
});

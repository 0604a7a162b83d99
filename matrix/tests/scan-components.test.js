import assert from 'node:assert/strict';
import { it } from 'node:test';
import { assertPasses, isJest, PACKAGE, run, scan, setUp, sound, unwrapped, verdictsOf } from './scan-setups.js';

const FILES = {
  ...PACKAGE,
  'src/useCount.js': sound('useCount'),
  'src/Search.tsx': `import { memo, useEffect, useState } from 'react';
    function Search() {
      const [query, setQuery] = useState('');
      const [name, setName] = useState('');
      useEffect(() => void fetch('/find?q=' + query).then((r) => r.json()).then((found) => setName(found.name)), [query]);
      return <><input name="q" onChange={(event) => setQuery(event.target.value)} /><p>{name}</p></>;
    }
    export default memo(Search);`,
  'src/kinds.tsx': `import { Component, forwardRef, useState } from 'react';
    const Picker = (_: { onPick(choice: { id: number }): void }) => null;
    export const Menu = forwardRef<HTMLDivElement, { title: string; onDone(): void }>(({ title, onDone }, ref) => {
      const [id, setId] = useState<number>();
      return <div ref={ref}>{title}{id ? <button onClick={onDone}>Done</button> : <Picker onPick={(choice) => setId(choice.id)} />}</div>;
    });
    export const Plain = () => <hr />;
    export class Old extends Component { render() { return null; } }
    export async function Page() { return <p>{await 1}</p>; }`,
  'src/Card.jsx': `import { useMemo } from 'react';
    export const Card = ({ user }) => <h1>{useMemo(() => user.name.trim(), [])}</h1>;`,
};

it('says how many components it passed over', () => {
  setUp(FILES);
  assert.match(
    unwrapped(scan().stdout),
    /^0 bugs in 1 hook: 1 holds, 0 need set-up\. 3 components were passed over: add --components\./,
  );
});

it('judges components, and writes tests that type-check and end the same', () => {
  setUp(FILES);
  const verdicts = { Card: 'bug dependencies', Search: 'bug order', Menu: 'holds', useCount: 'holds' };
  assert.deepEqual(verdictsOf('--components', '--write'), { ...verdicts, Old: 'needs-setup', Page: 'needs-setup' });
  assertPasses(run('tsc', '--noEmit'));
  const { testResults } = JSON.parse((isJest ? run('jest', '--json') : run('vitest', 'run', '--reporter=json')).stdout);
  const ran = testResults.map(({ status, assertionResults: [{ title }] }) => [title.split(' ')[0], status]);
  assert.deepEqual(Object.fromEntries(ran), { Card: 'failed', Search: 'failed', Menu: 'passed', useCount: 'passed' });

  const { stdout } = scan('--components', 'src/Search.tsx');
  assert.match(stdout, /^1 bug in 1 component/);
  assert.match(stdout, /type "apple" into <input name="q">[^]*<p> shows "\/find\?q="; in order: "\/find\?q=apple"/);
});

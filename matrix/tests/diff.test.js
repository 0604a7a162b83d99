import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { it } from 'node:test';
import { app, cli, inWorkflow, PACKAGE, run, setUpRepository, snapshot, sound, write } from './scan-setups.js';

const REACT = `import { memo, useCallback, useEffect, useReducer, useState } from 'react';\n`;
const diff = (...args) => run(process.execPath, cli, 'diff', 'main', ...args);

/** In each source, «was¦now» marks what the change does. */
function setUpChange(sources, others = {}) {
  const version = (side) =>
    Object.fromEntries(
      Object.entries(sources).map(([name, text]) => [`src/${name}`, REACT + text.replace(/«([^]*?)¦([^]*?)»/g, side)]),
    );
  setUpRepository({ ...PACKAGE, ...others, ...version('$1') });
  write(version('$2'));
}

function rowsOf(...args) {
  const { stdout, stderr } = diff('--json', ...args);
  assert.notEqual(stdout, '', stderr);
  return Object.fromEntries(JSON.parse(stdout).map((row) => [row.hook, row]));
}

function assertRows(rows, expected) {
  assert.deepEqual(Object.keys(rows).sort(), Object.keys(expected).sort());
  for (const [hook, pattern] of Object.entries(expected))
    assert.match(`${rows[hook].verdict}: ${rows[hook].reason}`, pattern, `${hook}: ${rows[hook].reason}`);
}

it('shows what a change does, by name', () => {
  setUpChange({
    'useBranches.ts': `export const useBranches = (id: string) => useEffect(() => void fetch(id + '/«branches¦branchs»').catch(() => {}), [id]);`,
    'usePicked.ts': `export function usePicked() {
      const [picked, set] = useState(new Set<string>());
      const toggle = (id: string) => set((last) => { const next = new Set(last); if (last.has(id)) next.«delete¦add»(id); else next.add(id); return next; });
      return { picked, toggle };
    }`,
    'useHits.ts': `export function useHits(query: string) {
      const [hits, set] = useState<string[]>([]);
      useEffect(() => {
        if (!query) return «set([])¦»;
        fetch('/find?q=' + query).then((r) => r.text()).then((text) => set([text]), () => {});
      }, [query]);
      return hits;
    }`,
    'useToast.ts': `export function useToast(onHide: () => void) {
      return { show: () => void setTimeout(onHide, «3000¦5000») };
    }`,
    'useSave.ts': `export const useSave = (id: string) => ({ save: «useCallback(() => id, [id])¦() => id» });`,
    'useThrown.ts': `export function useThrown(id: string) { «¦throw new Error('No ' + id);» return id; }`,
    'useLoop.ts': `export function useLoop(id: string) { const [, set] = useState({}); useEffect(() => set({})«, []¦»); return id; }`,
    'Badge.tsx': `export const Badge = ({ count }: { count: number }) => <b>{count} «items¦things»</b>;`,
    'List.tsx': `const withTheme = (Inner: any) => (props: { title: string }) => <Inner {...props} />;
      function Row({ title }: { title: string }) {
        const [isOpen, setOpen] = useState(false);
        return <li onClick={() => setOpen(«!isOpen¦true»)}>{isOpen && title}</li>;
      }
      const List = memo(function List({ title }: { title: string }) { return <ul><Row title={title} /></ul>; });
      export default withTheme(List);`,
  });
  assertRows(rowsOf(), {
    useBranches: /^differs: mount with "a"\nrequest\n +was +fetch\("a\/branches"\)\n +now +fetch\("a\/branchs"\)$/,
    usePicked: /^differs: mount\naction toggle\naction toggle\nresult\.picked\n +was +a Set of 0\n +now +a Set of 1/,
    useHits: /^differs: .*\nwait\ninput ""\nresult\n +was +0 items\n +now +1 items/,
    useToast: /was +.* at 3000 ms\n +now +.* at 5000 ms/,
    useSave: /rerender\nresult\.save.*\n +was +the same function\n +now +a new function/,
    useThrown: /was +none\n +now +Error: No a/,
    useLoop: /^differs: .*\nan error\n +was +none/,
    Badge: /<b> shows\n +was +"1 items"\n +now +"1 things"/,
    List: /^differs: .*\nclick <li>\nclick <li>a\n/,
  });
});

it('leaves out each optional function, plays StrictMode, and sees the page and the last of many props and handlers', () => {
  const names = [...'abcdefghijkl'];
  setUpChange({
    'Closer.tsx': `export const Closer = ({ onClose }: { onClose?: () => void }) => <b onClick={() => onClose«!¦?.»()} />;`,
    'useTitle.ts': `export const useTitle = (o: { id: number; format?: (id: number) => string }) => o.format ? o.format(o.id) + '«¦!»' : '';`,
    'useDelay.ts': `export const useDelay = (id: string, ms?: number | null) => (ms «===¦==» undefined ? id : ms);`,
    'useOnce.ts': `export function useOnce(onDone: () => void) {
      const [life] = useState({ isOver: false });
      useEffect(() => { «¦life.isOver = false;» return () => void (life.isOver = true); }, []);
      return { finish: () => void (life.isOver || onDone()) };
    }`,
    'useLock.ts': `export const useLock = () => useEffect(() => { document.body.style.overflow = 'hidden'; «¦return () => document.body.removeAttribute('style');» }, []);`,
    'useLeave.ts': `export const useLeave = () => useEffect(() => {
      const ask = (event: Event) => «event.preventDefault()¦event»;
      addEventListener('beforeunload', ask);
      return () => removeEventListener('beforeunload', ask);
    }, []);`,
    'Form.tsx': `export const Form = () => <form onSubmit={(event) => «event.preventDefault()¦event»} />;`,
    'Wide.tsx': `export const Wide = (p: { ${names.map((name) => `${name}?: string;`).join(' ')} }) =>
      <p>{[${names.map((name) => `p.${name}`)}].join()}{p.l === 'bravo' && '«x¦y»'}</p>;`,
    'Pad.tsx': `export function Pad() {
      const [key, set] = useState('');
      return <p title={key}>${names.map((name) => `<i onClick={() => set('${name}${name === 'l' ? '«¦!»' : ''}')}>${name}</i>`).join('')}</p>;
    }`,
  });
  assertRows(rowsOf(), {
    Closer: /^differs: mount with "left out"\nclick <b>\nan error\n +was +TypeError.*\n +now +none/,
    useTitle: /^differs: mount with \{ id: 1, format: "given" \}\nresult\n +was +"1"\n +now +"1!"/,
    useDelay: /^differs: mount with ms: null\n/,
    useOnce: /^differs: In StrictMode:\nmount.*\naction finish\nspy "onDone"/,
    useLock: /^differs: mount\nunmount\noutside\.body\.style\n +was +"overflow: hidden;"\n +now +undefined/,
    useLeave: /^differs: mount\nevent beforeunload\nthe event's default\n +was +"stopped"/,
    Form: /^differs: mount\nsubmit <form>\nthe event's default/,
    Wide: /^differs: mount with l: "bravo"/,
    Pad: /^differs: mount\nclick <i>l\n/,
  });
});

it('is silent on a refactoring, and says what it did not run', () => {
  setUpChange(
    {
      'useCount.ts': `const LOADED = [Date.now(), crypto.randomUUID?.()];
      let made = 0;
      export function useCount(start: number) {
        const [count, set] = «useState(start)¦useReducer((_: number, next: number) => next, start)»;
        const [id] = useState(() => [++made, Math.random(), Date.now(), LOADED]);
        «¦useEffect(() => clearTimeout.bind(null, setTimeout(() => {}, 50)), []);»
        if (start * 7 === 8638) {
          // Never.
          set(«1¦2»);
        }
        return { id, count, add: () => set(count + 1) };
      }`,
      'Card.tsx': `«¦import { Title } from './Title';»
      export const Card = ({ name }: { name: string }) => <div>«<h1>{name}</h1>¦<Title name={name} />»</div>;`,
      'useName.ts': `export const useName = (name: string«¦, isLoud?: boolean») => «name¦(isLoud ? name + '!' : name)»;`,
      'Link.tsx': `export const Link = (props: { «to¦href»: string }) => <a href={props.«to¦href»} />;`,
    },
    { 'src/useGone.js': 'export const useGone = () => 1;' },
  );
  write({ 'src/Title.tsx': 'export const Title = ({ name }: { name: string }) => <h1>{name}</h1>;' });
  fs.rmSync(path.join(app, 'src/useGone.js'));
  const before = snapshot();
  const rows = rowsOf();
  assertRows(rows, {
    useCount:
      /^no-difference: no difference in \d+ stories; no story ran line 10, which changed\nNot compared.*result\.id/,
    Card: /^no-difference: no difference in \d+ stories$/,
    Title: /^differs: It was added/,
    useGone: /^differs: It was removed/,
    useName: /^no-difference: [^]*The interface changed: it takes argument 2/,
    Link: /^needs-setup: The interface changed: it took to, and it takes href/,
  });
  assert.deepEqual(
    [Object.keys(rows.Card), rows.useCount.unrun, rows.useGone.file],
    [['file', 'hook', 'line', 'verdict', 'reason', 'unrun'], [10], 'src/useGone.js'],
  );
  assert.deepEqual(snapshot(), before);
});

it('tells no difference that comes only of what an earlier story has left in a module', () => {
  // It takes a fourth step to see the other language, so no story differs in that by itself.
  const greeter = (name, isLoud) => `let language = 'en';
    export function ${name}() {
      const [[said, count], set] = useState<[string, number]>(['', 0]);
      const translate = () => { set([said, count + 1]); «¦if (count === 2) language = 'de';» };
      const greet = () => set([language, count]);
      const shout = () => set([said, count - 1]);
      return { said, isLoud: ${isLoud}, translate, greet, shout };
    }`;
  setUpChange({
    'useSame.ts': greeter('useSame', 'false'),
    'useOther.ts': greeter('useOther', 'count === «-4¦-3»'),
  });
  assertRows(rowsOf(), {
    useSame: /^no-difference: .*\nNot compared.*result\.said\.$/,
    useOther: /^differs: mount(\naction shout){3}\nresult\.isLoud\n +was +false\n +now +true$/,
  });
});

it('shows a difference in a hook that loads a module as it mounts', () => {
  setUpChange({
    'unit.ts': `export const unit = 'kg';`,
    'useWeight.ts': `export function useWeight(weight: number) {
      const [unit, set] = useState('');
      useEffect(() => void import('./unit').then((loaded) => set(loaded.unit)), []);
      return unit && weight + '«¦ »' + unit;
    }`,
  });
  assertRows(rowsOf(), { useWeight: /^differs: mount with 1\nresult\n +was +"1kg"\n +now +"1 kg"/ });
});

it('gives an image and a CSS module the same names in both versions', () => {
  const named = `module.exports = { process: (_, file) => ({ code: 'module.exports = { logo: ' + JSON.stringify(require('path').relative('.', file)) + ' };' }) };`;
  const jest = PACKAGE['jest.config.json'];
  setUpChange(
    {
      'Logo.jsx': `import image from './images/logo.png';
      import styles from './styles/logo.module.css';
      export const Logo = () => <img src={image} className={styles.logo} />; «¦// Ours.»`,
    },
    {
      'src/images/logo.png': 'PNG',
      'src/styles/logo.module.css': '.logo { margin: 0; }',
      ...(jest && {
        'named.cjs': named,
        'jest.config.json': { ...jest, transform: { ...jest.transform, '(png|css)$': './named.cjs' } },
      }),
    },
  );
  assertRows(rowsOf(), { Logo: /^no-difference: no difference in \d+ stories$/ });
});

it('gives a remedy that diff has, for a guess that fails', () => {
  setUpChange({
    'useJson.ts': `export const useJson = (text: string) => «JSON.parse('{' + text)¦JSON.parse(text + '}')»;`,
  });
  assertRows(rowsOf(), { useJson: /^needs-setup: .*with diff\(\) from jooks\/explore/ });
});

it("tells a shared hook's difference once, with no secret, in an annotation and the step's summary", () => {
  const calling = (name) => `import { useData } from './useData';\nexport const ${name} = () => useData('${name}');`;
  setUpChange({
    'useData.js': `export const useData = (id) => useEffect(() => void fetch('/«v1¦v2»/' + process.env.API_KEY, { headers: { Authorization: 'hunter' + 2 } }).catch(() => {}), [id]);`,
    'useA.js': calling('useA'),
    'useB.js': calling('useB'),
    'useOther.js': 'export const useOther = () => 1;',
  });
  const GITHUB_STEP_SUMMARY = path.resolve('summary.md');
  fs.writeFileSync(GITHUB_STEP_SUMMARY, '');
  const { status, annotations, report } = inWorkflow(['diff', 'main', '--exit-code'], {
    env: { GITHUB_STEP_SUMMARY, API_KEY: 'pk-51Hq8xZr7' },
  });
  const summary = fs.readFileSync(GITHUB_STEP_SUMMARY, 'utf8');
  assert.deepEqual([status, annotations], [1, ['notice useData differs']], report);
  assert.match(summary, /v2\/\$API_KEY[^]*It also shows in src\/useA\.js:3 +useA\n.*useB\n$/);
  assert.doesNotMatch(report + summary, /pk-51H|hunter|useOther|same/);
});

it('exits with 0 unless it cannot run', () => {
  setUpRepository({ ...PACKAGE, 'src/useCount.js': sound('useCount') });
  assert.equal(diff().stdout, 'No change since main reaches a hook or a component.\n');
  write({ 'src/useCount.js': sound('useCount', `import './missing';`) });
  const { status, stdout } = diff();
  assert.deepEqual(
    [status, /useCount +differs\n +was +It ran\.\n +now +It cannot be loaded/.test(stdout)],
    [0, true],
    stdout,
  );
  const refusals = [['nowhere'], [], ['main', '--write']].map((args) => run(process.execPath, cli, 'diff', ...args));
  assert.deepEqual(
    refusals.map((each) => each.status),
    [2, 2, 2],
  );
  assert.match(refusals[0].stderr, /git knows no branch, tag or commit "nowhere"/);
});

it('prints what the manual shows', () => {
  const cart = (items) => `import { useState } from 'react';

export function useCart(start: string[]) {
  const [items, setItems] = useState(start);
  return { items, add: (item: string) => setItems(${items}) };
}`;
  const name = (text) => `export function useName(name: string) {
  if (name.endsWith('.'))
    return '${text}';
  return name;
}`;
  setUpRepository({ ...PACKAGE, 'src/cart.ts': cart('[...items, item]'), 'src/name.ts': name('Short') });
  write({ 'src/cart.ts': cart('[item, ...items]'), 'src/name.ts': name('Cut') });
  const [, shown] = /\$ npx jooks diff main\n([^]*?)```/.exec(
    fs.readFileSync('node_modules/jooks/docs/diff.md', 'utf8'),
  );
  assert.equal(diff().stdout, shown);
});

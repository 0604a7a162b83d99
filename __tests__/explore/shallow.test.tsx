/** @jest-environment jsdom */
import { act, fireEvent, render, screen } from '@testing-library/react';
import { explore, later, shallow } from 'jooks/explore';
import { followRoute, resetBrowser } from 'jooks/scan';
import { Component, createContext, memo, useCallback, useContext, useEffect, useMemo, useRef, useState } from 'react';
import { rejectionOf } from '../support/helpers';

function Search({ find }) {
  const [found, setFound] = useState('');
  return (
    <form>
      <input name="q" onChange={({ target }) => find(target.value).then(setFound)} />
      <p>{found}</p>
    </form>
  );
}

const find = later(async function find(query) {
  return `${query}!`;
});

it('tells a race as a person would, and the same story goes wrong on React', async () => {
  const { findings, message } = await rejectionOf(explore(() => shallow(Search, { find })));
  const steps = ['type "apple" into <input name="q">', 'type "berry" into <input name="q">', 'resolve find("berry")'];
  expect(findings).toEqual([{ law: 'order', steps }]);
  expect(message).toContain('<p> shows "apple!"; in order: "berry!"');
  expect((await rejectionOf(explore(() => shallow(Search, { find }), { replay: steps }))).findings).toEqual(findings);

  const answers = [];
  render(<Search find={(query) => new Promise((resolve) => answers.push(() => resolve(`${query}!`)))} />);
  for (const value of ['apple', 'berry']) fireEvent.change(screen.getByRole('textbox'), { target: { value } });
  for (const answer of answers.reverse()) await act(async () => answer());
  expect(screen.getByRole('paragraph').textContent).toBe('apple!');
});

it('calls a handler as the option says, or not at all', async () => {
  const Picker = () => null;
  const heard = new Set();
  const Form = () => <Picker onPick={(choice) => heard.add(choice)} onClose={() => heard.add('closed')} />;
  const handlers = { 'onPick of <Picker>': (onPick) => onPick(7), 'onClose of <Picker>': false };
  await explore(() => shallow(Form), { handlers });
  expect([...heard]).toEqual([7]);
});

it('calls a prop of any child by its name alone, and another function only if it is named', async () => {
  const Picker = () => null;
  const heard = new Set();
  const Form = () => (
    <Picker onPick={(id) => heard.add(id)} setName={(name) => heard.add(name)} format={() => heard.add('format')} />
  );
  await explore(() => shallow(Form), {
    handlers: { onPick: (onPick) => onPick(7), setName: (setName) => setName('Ada') },
  });
  expect(heard).toEqual(new Set([7, 'Ada']));
});

it.each([
  [[{ law: 'staleMemo', steps: ['input "b"'] }], 'a/notes', false],
  [undefined, 'b/notes', true],
])('finds %j in the columns of a table that shows %s on React', async (expected, shown, isListed) => {
  const Table = ({ columns }) => <p>{columns[0].cell({ name: 'notes' })}</p>;
  function Files({ folder }) {
    const columns = useMemo(() => [{ cell: (row) => `${folder}/${row.name}` }], [isListed && folder]);
    return <Table columns={columns} />;
  }
  const options = { inputs: ['a', 'b'], laws: { staleMemo: true } };
  const { findings } = await explore((folder) => shallow(Files, { folder }), options).catch((error) => {
    if (!error.findings) throw error;
    return error;
  });
  expect(findings).toEqual(expected);

  render(<Files folder="a" />).rerender(<Files folder="b" />);
  expect(screen.getByRole('paragraph').textContent).toBe(shown);
});

it.each([
  [[{ law: 'uncalledCallback', steps: ['input "b"'] }], 'a', false],
  [undefined, 'b', true],
])(
  'finds %j in a callback that only a child calls, and that saves to %s on React',
  async (expected, saved, isListed) => {
    const Toolbar = ({ commands }) => <button onClick={commands.save} />;
    function Files({ folder, send }) {
      const save = useCallback(() => void send(folder), [send, isListed && folder]);
      return <Toolbar commands={{ save }} />;
    }
    const options = { inputs: ['a', 'b'], compareCalls: true, laws: { uncalledCallback: true } };
    const { findings } = await explore((folder) => shallow(Files, { folder, send: find }), options).catch((error) => {
      if (!error.findings) throw error;
      return error;
    });
    expect(findings).toEqual(expected);

    const send = jest.fn();
    render(<Files folder="a" send={send} />).rerender(<Files folder="b" send={send} />);
    fireEvent.click(screen.getByRole('button'));
    expect(send.mock.calls).toEqual([[saved]]);
  },
);

describe('reopening', () => {
  const options = { inputs: [true, false], depth: 1, laws: { reopening: true } };
  const dialogWith = (useOwnEffect) =>
    function Rename({ open }) {
      const [name, setName] = useState('');
      useOwnEffect(name, setName, open);
      return open && <input name="name" value={name} onChange={({ target }) => setName(target.value)} />;
    };

  function typedAndReopened(Dialog) {
    const { rerender } = render(<Dialog open />);
    fireEvent.change(screen.getByRole('textbox'), { target: { value: 'apple' } });
    for (const open of [false, true]) rerender(<Dialog open={open} />);
    return screen.getByRole('textbox').value;
  }

  it('finds a reset that runs only on mounting, and React keeps the text too', async () => {
    const Dialog = dialogWith((_, setName) => useEffect(() => setName(''), []));
    const { findings, message } = await rejectionOf(explore((open) => shallow(Dialog, { open }), options));
    expect(findings).toEqual([{ law: 'reopening', steps: ['type "apple" into <input name="name">'] }]);
    expect(message).toMatch(/value is "apple"; with its reset.*: ""[^]*shallow\.test\.tsx:\d+ would reset it/);
    expect(typedAndReopened(Dialog)).toBe('apple');
  });

  it.each([
    ['a reset on each opening', '', (_, setName, open) => useEffect(() => setName(''), [open])],
    ['no reset', 'apple', () => {}],
    ['an initial value', 'apple', (_, setName) => useEffect(() => setName('Ada'), [])],
    ['a cleanup', 'apple', (_, setName) => useEffect(() => () => setName(''), [])],
    ['an effect that is no reset', 'apple', (name, setName) => useEffect(() => setName(name.toUpperCase()), [])],
  ])('lets %s pass, which ends with %j on React', async (_, text, useOwnEffect) => {
    const Dialog = dialogWith(useOwnEffect);
    expect(await explore((open) => shallow(Dialog, { open }), options)).toMatchObject({ complete: true });
    expect(typedAndReopened(Dialog)).toBe(text);
  });
});

describe('in a wrapper that loads, when focused', () => {
  const Flags = createContext();
  function wrapper({ children }) {
    const [flags, setFlags] = useState();
    useEffect(() => void find('flags').then(setFlags), []);
    return <Flags value={flags}>{children}</Flags>;
  }

  it.each([
    ['takes no part', () => {}, false],
    ['reads what is loaded', () => useContext(Flags), true],
    ['starts a timer of its own', () => useEffect(() => void setTimeout(() => {}, 10), []), true],
  ])('lets a user act early only if it matters: a component that %s', async (_, useMore, isEarly) => {
    const times = new Set();
    function Button() {
      useMore();
      const [mounted] = useState(Date.now);
      return <button onClick={() => times.add(Date.now() === mounted)} />;
    }
    await explore(() => shallow(Button), { wrapper, focused: true, depth: 1 });
    expect([...times].sort()).toEqual(isEarly ? [false, true] : [false]);
  });

  it.each([
    ['keys', ({ id }) => useEffect(() => void (id === 'b' && find(id)), [])],
    ['repeatedWork', ({ id }) => useEffect(() => void (id === 'b' && find(id)))],
    [
      'leftover',
      ({ note }) => {
        const [copy, setCopy] = useState();
        useEffect(() => void (note && setCopy(note)), [note]);
        return <p title={copy} />;
      },
    ],
  ])('still finds what breaks %s', async (law, Faulty) => {
    const inputs = [{ id: 'a', note: 'x' }, { id: 'b' }, { id: 'c', note: 'y' }];
    const options = { wrapper, inputs, focused: true, depth: 2, laws: { [law]: true } };
    const { findings } = await rejectionOf(explore((props) => shallow(Faulty, props), options));
    expect(findings).toMatchObject([{ law, steps: expect.arrayContaining(['wait']) }]);
  });
});

it('plays nothing, when focused, after a handler that changes nothing', async () => {
  const firsts = new Set();
  let first;
  function Buttons() {
    const [count, setCount] = useState(0);
    const clicks = useRef(0);
    const effects = { idle() {}, state: () => setCount(count + 1), ref: () => clicks.current++, call: () => find('') };
    function click(name) {
      if (first) firsts.add(first);
      first ??= name;
      effects[name]();
    }
    return Object.keys(effects).map((name) => <button key={name} name={name} onClick={() => click(name)} />);
  }
  await explore(() => shallow(Buttons), { focused: true, depth: 2, reset: () => (first = undefined) });
  expect([...firsts].sort()).toEqual(['call', 'ref', 'state']);
});

it('pairs an input with an event, when focused, only if the first has started work', async () => {
  const pairsWith = async (startsWork) => {
    const pairs = new Set();
    let last;
    function take(step) {
      if (last && last !== step) pairs.add(`${last}, ${step}`);
      last = step;
      if (startsWork) void find(step);
    }
    function Tracked({ id }) {
      useEffect(() => void (id === 'b' && take('input')), [id]);
      return null;
    }
    const events = { ping: () => take('event') };
    const options = { inputs: ['a', 'b'], events, reset: () => (last = undefined), focused: true, depth: 2 };
    await explore((id) => shallow(Tracked, { id }), options);
    return [...pairs].sort();
  };
  expect([await pairsWith(false), await pairsWith(true)]).toEqual([[], ['event, input', 'input, event']]);
});

it('chooses among the options of a select, and gives each host element its own stand-in', async () => {
  const seen = new Set();
  function Form() {
    const [outer, inner] = [useRef(null), useRef(null)];
    useEffect(() => void seen.add(`${inner.current.tagName} ${outer.current.contains(inner.current)}`));
    return (
      <div ref={outer}>
        <select ref={inner} onChange={({ target }) => seen.add(target.value)}>
          <option>x</option>
          <option value={2}>y</option>
        </select>
      </div>
    );
  }
  await explore(() => shallow(Form), { depth: 2 });
  expect([...seen].sort()).toEqual(['2', 'SELECT true', 'x']);
});

it('does not render a memo again for the same props', async () => {
  const Ping = () => useEffect(() => void find('a')) ?? null;
  const laws = { repeatedWork: true, strictMode: false };
  const Memoized = memo(Ping);
  expect((await rejectionOf(explore(() => shallow(Ping), { laws }))).findings[0].law).toBe('repeatedWork');
  expect((await explore(() => shallow(Memoized), { laws })).complete).toBe(true);
});

it.each([
  [class Old extends Component {}, 'the class Old'],
  [async function Page() {}, 'the async function Page'],
  ['div', '"div"'],
])('refuses what is no function component', async (component, named) => {
  expect(await rejectionOf(explore(() => shallow(component)))).toMatchObject({
    code: 'bad-option',
    message: expect.stringContaining(named),
  });
});

it('follows a handler by another input, when focused, only if the handler has started work', async () => {
  const overtaken = new Set();
  function Two({ id }) {
    const clicked = useRef('');
    useEffect(() => void (clicked.current && overtaken.add(clicked.current)), [id]);
    function load() {
      clicked.current = 'Load';
      void find(id);
    }
    return (
      <>
        <button onClick={() => (clicked.current = 'Mark')}>Mark</button>
        <button onClick={load}>Load</button>
      </>
    );
  }
  await explore((id) => shallow(Two, { id }), { inputs: ['a', 'b'], focused: true, depth: 2 });
  expect([...overtaken]).toEqual(['Load']);
});

it('spends no run of order, when focused, on a story that is in order', async () => {
  const runsWith = async (order) => {
    const options = { focused: true, replay: ['type "apple" into <input name="q">'], laws: { order } };
    return (await explore(() => shallow(Search, { find }), options)).runs;
  };
  expect(await runsWith(true)).toBe(await runsWith(false));
});

it('plays no handler once the component has gone to another path', async () => {
  const clickedAt = new Set();
  function Edit() {
    const [url, navigate] = useState('/edit');
    const { pathname, search } = new URL(url, 'http://localhost');
    followRoute(navigate, { pathname, search }, {});
    return (
      <>
        <button onClick={() => navigate('/edit?tab=2')}>Tab</button>
        <button onClick={() => navigate('/list')}>Leave</button>
        <button onClick={() => clickedAt.add(url)}>Save</button>
      </>
    );
  }
  await explore(() => shallow(Edit), { reset: resetBrowser, depth: 2 });
  expect([...clickedAt]).toEqual(['/edit', '/edit?tab=2']);
});

it('lets a component return before its first hook, after hooks that are not its own', async () => {
  function Note({ title }) {
    if (!title) return null;
    const [isOpen, setOpen] = useState(false);
    return <p onClick={() => setOpen(true)}>{isOpen ? title : ''}</p>;
  }
  const use = (title) => (useState(), shallow(Note, { title }));
  expect(await explore(use, { inputs: ['', 'a'] })).toMatchObject({ complete: true });
});

// Each test loads its own React and Jooks, in the order that it is about.
const INTERNALS = '__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE';

beforeEach(() => {
  jest.resetModules();
  jest.dontMock('react');
});

function count(Jooks, { useState }) {
  using jooks = new Jooks(() => useState(0));
  jooks.run()[1](1);
  return jooks.run()[0];
}

function hideInternals() {
  delete require('react')[INTERNALS];
}

/** React logs before it fails on a hook call that nobody handles. */
function unreached(action) {
  const spy = jest.spyOn(console, 'error').mockImplementation();
  return () => {
    try {
      action();
    } finally {
      spy.mockRestore();
    }
  };
}

describe('the dispatcher alone', () => {
  it('reaches hooks that were taken before Jooks was imported', () => {
    const { useState } = require('react');
    expect(count(require('jooks').Jooks, { useState })).toBe(1);
  });

  it('works with the mock removed', () => {
    const { Jooks } = require('jooks');
    jest.dontMock('react');
    expect(require('react')).toBe(jest.requireActual('react'));
    expect(count(Jooks, require('react'))).toBe(1);
  });
});

describe('the mock alone', () => {
  it('works when the internals are unknown, transitions included', () => {
    hideInternals();
    const { Jooks } = require('jooks');
    const React = require('react');
    using jooks = new Jooks(() => React.useState(1));
    const [, set] = jooks.run();
    React.startTransition(() => set((n) => n + 1));
    set((n) => n * 10);
    jooks.run();
    expect(jooks.history.map(([n]) => n)).toEqual([1, 10, 20]);
  });

  it('says so when it was too late', () => {
    hideInternals();
    const { useState } = require('react');
    expect(unreached(() => count(require('jooks').Jooks, { useState }))).toThrow('does not know the internals');
  });
});

describe('a fresh React', () => {
  it('is reached after each resetModules', () => {
    const { Jooks } = require('jooks');
    for (let resets = 0; resets < 20; resets++) {
      jest.resetModules();
      expect(count(Jooks, require('react'))).toBe(1);
    }
  });

  it('is reached inside isolateModules, by an old Jooks and a new one', () => {
    const { Jooks } = require('jooks');
    let isolated;
    jest.isolateModules(() => (isolated = [require('jooks').Jooks, require('react')]));
    expect([count(Jooks, isolated[1]), count(...isolated), count(Jooks, require('react'))]).toEqual([1, 1, 1]);
  });

  it('that Jest does not serve is named as a second copy', () => {
    const { Jooks } = require('jooks');
    let other;
    jest.isolateModules(() => (other = jest.requireActual('react')));
    expect(unreached(() => count(Jooks, other))).toThrow('second copy of React');
  });
});

describe("the user's own mock", () => {
  const mockUseId = () => jest.doMock('react', () => ({ ...jest.requireActual('react'), useId: () => 'mine' }));
  const bothHooks = (Jooks, React = require('react')) => {
    using jooks = new Jooks(() => [React.useId(), React.useState(1)[0]]);
    return jooks.run();
  };

  it('wins if it came first, also after a reset', () => {
    mockUseId();
    const { Jooks } = require('jooks');
    expect(bothHooks(Jooks)).toEqual(['mine', 1]);
    jest.resetModules();
    expect(bothHooks(Jooks)).toEqual(['mine', 1]);
  });

  it('wins if it came later', () => {
    const { Jooks } = require('jooks');
    jest.resetModules();
    mockUseId();
    expect(bothHooks(Jooks)).toEqual(['mine', 1]);
  });
});

it.each(['mocked', 'actual'])('a spy on the %s module is seen, and calls through', (which) => {
  const { Jooks } = require('jooks');
  const React = require('react');
  const spy = jest.spyOn(which === 'mocked' ? React : jest.requireActual('react'), 'useState');
  expect(count(Jooks, React)).toBe(1);
  expect(spy).toHaveBeenCalledTimes(2);
  spy.mockRestore();
  expect(count(Jooks, React)).toBe(1);
});

it('a real renderer works inside a hook', () => {
  const { Jooks } = require('jooks');
  const { createElement, useState } = require('react');
  const { renderToString } = require('react-dom/server');
  using jooks = new Jooks(() => [renderToString(createElement(() => useState('real')[0])), useState('fake')[0]]);
  expect(jooks.run()).toEqual(['real', 'fake']);
  expect(jooks.inspect()).toHaveLength(1);
});

it('React is as it was after an error', () => {
  const internals = require('react')[INTERNALS];
  const before = { ...internals };
  const jooks = new (require('jooks').Jooks)(() => require('react').useState(() => null.field));
  expect(jooks.run).toThrow(TypeError);
  jooks.cleanup();
  expect({ ...internals }).toEqual(before);
});

it("the table has every hook that React's exports ask the dispatcher for", () => {
  const { hookTable } = require('../../src/hooks/table');
  const modules = ['react', 'react-dom', 'react/compiler-runtime'].map((name) => jest.requireActual(name));
  const hooks = modules
    .flatMap(Object.entries)
    .filter(([name]) => /^((unstable_|experimental_)?use([A-Z]|$)|c$)/.test(name));
  const asked = [];
  modules[0][INTERNALS].H = new Proxy({}, { get: (_, name) => () => asked.push(name) });
  for (const [, hook] of hooks) hook(() => {});
  expect(asked.length).toBe(hooks.length);
  expect(asked).toContain('useMemoCache');
  expect(asked.filter((name) => !(name in hookTable))).toEqual([]);
});

/** @jest-environment jsdom */
import init from 'jooks';
import { useEffect } from 'react';
import { rejectionOf, sleep } from '../support/helpers';

const noop = () => {};
const watched = () => [
  setTimeout,
  clearTimeout,
  setInterval,
  clearInterval,
  requestAnimationFrame,
  cancelAnimationFrame,
  addEventListener,
  EventTarget.prototype.addEventListener,
  EventTarget.prototype.removeEventListener,
];

async function mounted(effect, options) {
  const jooks = init(() => useEffect(effect, []), { detectLeaks: true, ...options });
  await jooks.mount();
  return jooks;
}

afterEach(() => jest.useRealTimers());

describe.each(['real', 'fake'])('on %s timers', (clock) => {
  beforeEach(() => void (clock === 'fake' && jest.useFakeTimers()));

  it.each([
    ['setTimeout(…, 9000)', () => void setTimeout(noop, 9000)],
    ['setInterval(…, 1)', () => void setInterval(noop, 1)],
    [
      'requestAnimationFrame(…)',
      function loop() {
        requestAnimationFrame(loop);
      },
    ],
    ['addEventListener("resize", …)', () => addEventListener('resize', noop)],
    [
      'addEventListener("key", …)',
      () => (document.addEventListener('key', noop, true), () => document.removeEventListener('key', noop)),
    ],
    ['addEventListener("never", …)', () => document.addEventListener('never', noop, { once: true })],
    ['setTimeout(…, 8000)', () => void Promise.resolve().then(() => setTimeout(noop, 8000))],
    ['setTimeout(…, 7000)', () => void setTimeout(() => setTimeout(noop, 7000))],
  ])('%s is reported with its line', async (call, effect) => {
    const before = watched();
    const jooks = await mounted(effect);
    await jooks.wait(20);
    const { message } = await rejectionOf(jooks.unmount());
    expect(message).toContain(`left something running after unmount:\n  ${call} started at ${__filename}:`);
    expect(watched()).toEqual(before);
  });

  it.each([
    ['a fired timer', () => void setTimeout(noop, 1)],
    ['a cleared timer', () => clearInterval.bind(null, setTimeout(noop, 9000))],
    ['a cancelled frame', () => cancelAnimationFrame(requestAnimationFrame(noop))],
    [
      'a listener added twice and removed once',
      () => ([1, 2].forEach(() => addEventListener('a', noop)), () => removeEventListener('a', noop)),
    ],
    [
      'a once listener that ran',
      () => (
        addEventListener('b', (event) => event.stopImmediatePropagation(), { once: true }),
        void dispatchEvent(new Event('b'))
      ),
    ],
    [
      'an aborted listener',
      () => {
        const controller = new AbortController();
        addEventListener('c', noop, { signal: controller.signal });
        controller.signal.addEventListener('abort', noop);
        return () => controller.abort();
      },
    ],
  ])('%s is not', async (_, effect) => {
    const jooks = await mounted(effect);
    await jooks.wait(5);
    await expect(jooks.unmount()).resolves.toBeUndefined();
  });

  it("the test's and the wrapper's timers are not the hook's, and the test may stop the hook's", async () => {
    const timers = [];
    const start = () => void timers.push(setTimeout(noop, 9000));
    const jooks = await mounted(start, { wrapper: ({ children }) => (useEffect(start, []), children) });
    start();
    clearTimeout(timers[0]);
    await expect(jooks.unmount()).resolves.toBeUndefined();
    timers.forEach(clearTimeout);
  });
});

describe.each(['real', 'fake'])('what jsdom and Node start is no leak, on %s timers', (clock) => {
  beforeEach(() => void (clock === 'fake' && jest.useFakeTimers()));

  it.each([
    ['querySelector', () => void document.createDocumentFragment().querySelector('p:hover, :focus')],
    ['history.back', () => history.back()],
    ['focus', () => document.body.appendChild(document.createElement('input')).focus()],
    ['localStorage', () => localStorage.setItem('key', String(Math.random()))],
    ['a frame', () => cancelAnimationFrame(requestAnimationFrame(noop))],
  ])('%s', async (_, call) => {
    const jooks = await mounted(() => (call(), call));
    await expect(jooks.unmount()).resolves.toBeUndefined();
  });

  it('and a spy sees only what the hook passed', async () => {
    const spies = [jest.spyOn(window, 'addEventListener'), jest.spyOn(window, 'setTimeout')];
    const jooks = await mounted(() => {
      addEventListener('fired', noop, { once: true });
      addEventListener('never', noop, { once: true });
      [1, 9000].forEach((ms) => setTimeout(noop, ms));
    });
    dispatchEvent(new Event('fired'));
    await jooks.wait(5);
    const { message } = await rejectionOf(jooks.unmount());
    const calls = spies.map((spy) => spy.mock.calls.map((args) => args.slice(0, 2)));
    spies.forEach((spy) => spy.mockRestore());
    expect(calls.flat()).toEqual([
      ['fired', noop],
      ['never', noop],
      [noop, 1],
      [noop, 9000],
    ]);
    expect(message.match(/\S+\(.*\)(?= started)/g)).toEqual(['addEventListener("never", …)', 'setTimeout(…, 9000)']);
  });
});

it('cleanup reports a leak too, and stops it', async () => {
  const tick = jest.fn();
  const jooks = await mounted(() => void setInterval(tick, 1));
  expect(() => jooks.cleanup()).toThrow('setInterval');
  tick.mockClear();
  await sleep(5);
  expect(tick).not.toHaveBeenCalled();
});

it.each([
  ['off before unmount', [jest.useFakeTimers, jest.useRealTimers]],
  ['on after mount, and off before unmount', [noop, () => jest.useFakeTimers().useRealTimers()]],
  ['on after mount, and off after unmount', [noop, jest.useFakeTimers]],
])('nothing stays patched if fake timers go %s', async (_, [first, second]) => {
  const before = watched();
  first();
  const jooks = await mounted(() =>
    (
      (timer) => () =>
        clearTimeout(timer)
    )(setTimeout(noop, 50)),
  );
  second();
  jooks.cleanup();
  jest.useRealTimers();
  require('jooks').cleanup();
  expect(watched()).toEqual(before);
});

import init, { act } from 'jooks';
import { useEffect, useState } from 'react';
import { throwing, thrownBy } from '../support/helpers';

function useSaved(save) {
  const [value, setValue] = useState(0);
  useEffect(() => void (value && save(value)), [value]);
  return setValue;
}

describe.each([true, false])('act, with live: %s', (live) => {
  const jooks = init(useSaved, { live });

  it('fires the effects of a call, once for a batch', () => {
    const save = jest.fn();
    const set = jooks.run(save);
    act(() => [1, 2].forEach((value) => set(value)));
    expect(save.mock.calls).toEqual([[2]]);
    expect(jooks.history).toHaveLength(2);
  });

  it('follows the promises of an async callback and of its effects, and gives its value', async () => {
    const saved = [];
    const set = jooks.run((value) => Promise.resolve().then(() => saved.push(value) < 2 && set(value + 1)));
    expect(await act(async () => (await null, set(1), 'done'))).toBe('done');
    expect(saved).toEqual([1, 2]);
  });

  it('follows promises if a synchronous one is awaited', async () => {
    const save = jest.fn();
    const set = jooks.run(save);
    await act(() => void Promise.resolve(3).then(set));
    expect(save).toHaveBeenCalledWith(3);
  });

  it('lets no time pass', async () => {
    jest.useFakeTimers();
    const save = jest.fn();
    const set = jooks.run(save);
    await act(async () => void setTimeout(set, 0, 1));
    jest.useRealTimers();
    expect(save).not.toHaveBeenCalled();
  });

  it("throws an effect's error", () => {
    const error = new Error('full');
    const set = jooks.run(throwing(error));
    expect(thrownBy(() => act(() => set(1)))).toBe(error);
  });

  it('refuses what is no function', () => expect(() => act(5)).toThrow('act() needs a function, but got 5'));
});

import init from 'jooks';
import { useEffect, useState } from 'react';

describe.each([true, false])('with live: %s', (live) => {
  const requested = [];
  beforeEach(() => void (requested.length = 0));
  const jooks = init(
    (id) => {
      const [user, setUser] = useState();
      useEffect(() => {
        requested.push(id);
        const timer = setTimeout(setUser, 10, id && `user ${id}`);
        return () => clearTimeout(timer);
      }, [id]);
      return user;
    },
    { live },
  );

  it('mount passes arguments, and lets time pass', async () => {
    expect(await jooks.mount({ args: [7], ms: 30 })).toBe('user 7');
    expect(requested).toEqual([7]);
  });

  it('a mounted hook gets the new ones, and later calls keep them', async () => {
    await jooks.mount({ args: [7] });
    await jooks.mount({ args: [8] });
    await jooks.wait();
    await jooks.unmount();
    await jooks.mount();
    expect(requested).toEqual([7, 8, 8]);
  });

  it('a time-out says if the hook was given none', async () => {
    const wait = () => jooks.until((user) => user === 'nobody', { timeout: 1 });
    await expect(wait()).rejects.toThrow('takes arguments, and was given none. Pass them with mount({ args: [7] })');
    jooks.run();
    await expect(wait()).rejects.not.toThrow('was given none');
  });

  it.each(['ada', [7], { id: 7 }, { args: 7 }, { args: [7], wait: 1 }].map((given) => [given]))(
    'mount(%j) says how to pass them, and mounts nothing',
    async (given) => {
      await expect(jooks.mount(given)).rejects.toThrow("Pass the hook's arguments as mount({ args: [7] })");
      expect(jooks.history).toEqual([]);
    },
  );

  it('refuses a bad time', () =>
    expect(jooks.mount({ args: [7], ms: -1 })).rejects.toThrow('zero or more, but got -1'));
});

import fetchMock from 'jest-fetch-mock';
import init from 'jooks';
import { useUser } from './useUser';

fetchMock.enableMocks();

const jooks = init(() => useUser(7), { live: true });

it('loads the user', async () => {
  fetchMock.mockResponseOnce(JSON.stringify({ name: 'Ada' }));
  expect(jooks.run()).toEqual({ status: 'loading' });
  await jooks.until((user) => user.status !== 'loading');
  expect(jooks.current).toEqual({ status: 'ready', name: 'Ada' });
});

it('reports a failure', async () => {
  fetchMock.mockRejectOnce(new Error('offline'));
  await jooks.waitFor((user) => expect(user.status).toBe('failed'));
});

import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import init from 'jooks';
import { useTodoCount } from './useTodoCount';

it('counts the loaded todos', async () => {
  const client = new QueryClient();
  const jooks = init(useTodoCount, {
    live: true,
    wrapper: ({ children }) => <QueryClientProvider client={client}>{children}</QueryClientProvider>,
  });
  expect(jooks.run(async () => ['write', 'test'])).toBeUndefined();
  expect(await jooks.until((count) => count)).toBe(2);
});

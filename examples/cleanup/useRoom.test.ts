import init from 'jooks';
import { useRoom } from './useRoom';

const jooks = init(useRoom, { live: true });

it('leaves each room that it joins', async () => {
  const chat = { join: jest.fn(), leave: jest.fn() };
  jooks.run(chat, 'general');
  jooks.run(chat, 'random');
  await jooks.unmount();
  expect(chat.leave.mock.calls).toEqual([['general'], ['random']]);
});

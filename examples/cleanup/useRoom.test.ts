import init from 'jooks';
import { useRoom } from './useRoom';

const jooks = init(useRoom);

it('leaves each room that it joins', async () => {
  const chat = { join: jest.fn(), leave: jest.fn() };
  jooks.run(chat, 'general');
  await jooks.mount();
  jooks.run(chat, 'random');
  await jooks.wait();
  await jooks.unmount();
  expect(chat.leave.mock.calls).toEqual([['general'], ['random']]);
});

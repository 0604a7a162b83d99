import init from 'jooks';
import { useLogin } from './useLogin';

const jooks = init(useLogin, { live: true });

it('locks at the hundredth failure', () => {
  jooks.run();
  jooks.setState(0, 99);
  jooks.current.fail();
  expect(jooks.inspect()).toEqual([{ kind: 'useState', value: 100 }]);
  expect(jooks.current.isLocked).toBe(true);
});

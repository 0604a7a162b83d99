import init from 'jooks';
import { PathnameContext } from 'next/dist/shared/lib/hooks-client-context.shared-runtime';
import { usePathname } from 'next/navigation';

it("runs Next's hooks", () => {
  const jooks = init(usePathname, { live: true });
  jooks.setContext(PathnameContext, '/home');
  expect(jooks.run()).toBe('/home');
});

import init from 'jooks';
import * as reactHooks from 'jooks/react-hooks';
import { renderHook } from 'jooks/testing-library';
import { createServer } from 'node:http';
import { createRef, useEffect } from 'react';
import { deferred } from '../support/helpers';

describe.each([
  ['init', (options) => init(() => {}, { live: true, ...options }).run()],
  ['testing-library', (options) => renderHook(() => {}, options)],
  ['react-hooks', (options) => reactHooks.renderHook(() => {}, options)],
])('with no document, in %s', (_, mount) => {
  const refAfter = (options) => {
    const ref = createRef();
    mount({ wrapper: ({ children }) => <p ref={ref} id="a" children={children} />, ...options });
    return ref.current;
  };

  it('a ref stays empty', () => expect(refAfter()).toBe(null));

  it('unless createNodeMock fills it', () => {
    expect(refAfter({ createNodeMock: ({ type, props }) => `${type}#${props.id}` })).toBe('p#a');
  });
});

it("an aborted request of Node's own fetch is no leak", async () => {
  const arrived = deferred();
  const server = createServer(arrived.resolve);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const request = () => {
    const controller = new AbortController();
    fetch(`http://127.0.0.1:${server.address().port}`, { signal: controller.signal }).catch(() => {});
    return () => controller.abort();
  };
  const jooks = init(() => useEffect(request, []), { live: true, detectLeaks: true });
  try {
    jooks.run();
    await arrived.promise;
    await expect(jooks.unmount()).resolves.toBeUndefined();
  } finally {
    server.close().closeAllConnections();
  }
});

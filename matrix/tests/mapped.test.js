it.each(['', '/pure', '/dom', '/dom/pure', '/native', '/native/pure', '/server', '/server/pure'])(
  'react-hooks%s',
  (path) => {
    const { renderHook } = require(`@testing-library/react-hooks${path}`);
    expect(renderHook(() => 1).result.all).toEqual([1]);
  },
);

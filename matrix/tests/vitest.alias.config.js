export default {
  test: {
    alias: { 'vitest-browser-react': 'jooks/testing-library', '@testing-library/react-hooks': 'jooks/react-hooks' },
  },
};

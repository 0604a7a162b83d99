jest.mock('react');

it("the file's automatic mock wins", () => {
  const { useId } = require('react');
  useId.mockReturnValue('mine');
  expect(require('jooks').init(useId).run()).toBe('mine');
});

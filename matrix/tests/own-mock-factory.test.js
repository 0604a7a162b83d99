jest.mock('react', () => ({ ...jest.requireActual('react'), useId: () => 'mine' }));

it("the file's factory wins", () => {
  const { useId, useState } = require('react');
  const jooks = require('jooks').init(() => [useId(), useState(1)[0]]);
  expect(jooks.run()).toEqual(['mine', 1]);
});

const { init } = require('jooks');

let React;
jest.isolateModules(() => (React = require('react')));

it('reaches a React that was loaded in isolation', () => expect(init(() => React.useState(1)[0]).run()).toBe(1));

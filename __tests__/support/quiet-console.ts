// Jooks logs only when React would, so any output fails the test unless the test has spied on it.
const logged = [];

for (const method of ['log', 'warn', 'error']) console[method] = (...args) => void logged.push([method, ...args]);

afterEach(() => expect(logged.splice(0)).toEqual([]));

import { nameOf, plain } from '../../core';

export class AlreadySuspendedError extends Error {
  constructor(called?: unknown) {
    super(`${plain(nameOf(called))} was called while the hook was suspended. Await control.waitForNextUpdate() first.`);
  }
}

export class AlreadyExecutedError extends Error {
  constructor() {
    super('Already executed: this waiter has started. Chain its conditions on before you await anything.');
  }
}

export class CheckWrapperError extends Error {
  constructor(wrapper: unknown) {
    // Suites written for test-react-hooks match "it's".
    super(`The wrapper <${plain(nameOf(wrapper))}> did not render it's children. Make it return props.children.`);
  }
}

// What the tests that `jooks scan` writes need beside `explore`.
export { happen, resetBrowser, someEvent } from './world/browser';
export { answerRequests } from './world/requests';

// What the tests that `jooks scan` writes need beside `explore`.
export { happen, resetBrowser, someEvent } from './browser';
export { answerRequests } from './requests';

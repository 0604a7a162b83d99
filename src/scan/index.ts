// What the tests that `jooks scan` writes need beside `explore`.
export { fakeBrowser, happen, resetBrowser, restoreBrowser } from './world/browser';
export { someEvent } from './world/events';
export { answerRequests } from './world/requests';

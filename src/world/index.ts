// What the tests that `jooks scan` writes need beside `explore`.
export { fakeBrowser, happen, resetBrowser, restoreBrowser } from './browser';
export { someEvent } from './events';
export { answerRequests } from './requests';
export { deliver, fakeSubscribe, type Channel } from './channels';
export { followRoute } from './route';
export { readBrowser } from './storage';

// What the tests that `jooks scan` writes need beside `explore`.
export { fakeBrowser, happen, resetBrowser, restoreBrowser } from './world/browser';
export { someEvent } from './world/events';
export { answerRequests } from './world/requests';
export { deliver, fakeSubscribe, type Channel } from './world/channels';
export { followRoute } from './world/route';
export { readBrowser } from './world/storage';

// What a fake of the browser's needs in order to take part in a run. It loads no search.
export { later } from './later';
export { inFixedOrder } from './observe/fixed-order';
export { maskedHeaders } from './observe/headers';
export { signatureOf } from './observe/signature';
export { currentRun, FAILS_WITH_STATUS } from './sandbox/current-run';
export { outer } from './sandbox/host';
export * as eventFields from './view/event';

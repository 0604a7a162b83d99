// Outside `act`, React's order of work depends on how fast the machine is. This takes the clock out of it.
// It must be loaded before react-dom.
import { setImmediate } from 'node:timers';

globalThis.setImmediate ??= setImmediate;
// React would report its times to the browser's profiler, which refuses these.
console.timeStamp = undefined;

const Scheduler = require('scheduler');
const internals = require('react').__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE;
let now = 0;

const ticking = () => (now += 1e-6);
// No time is within 300 ms of NaN, so React shows content at once instead of keeping a fallback up.
const unthrottled = () => (internals && !internals.actQueue ? NaN : ticking());
// react-dom takes the clock twice. The second is its profiler's, and a render that took no time would queue no task.
const clocks = [unthrottled];
Object.defineProperty(Scheduler, 'unstable_now', { configurable: true, get: () => clocks.shift() ?? ticking });
require('react-dom/client');
// A clock that stands still never makes the scheduler slice a render.
Object.defineProperty(Scheduler, 'unstable_now', { value: () => 0 });

export const nextTurn = () => new Promise((resolve) => setImmediate(resolve));

/** Resolves when React's scheduler has nothing left to do. */
export const schedulerIdle = () =>
  new Promise((resolve) => Scheduler.unstable_scheduleCallback(Scheduler.unstable_IdlePriority, () => void resolve()));

import { currentRun, eventFields } from '../explore/for-fakes';
import { forgetChannels } from './channels';
import { createEvent } from './events';
import { mediaFake, resetMedia } from './media';
import { observerFakes } from './observers';
import { forTheRun, forTheTest } from './replacements';
import { forgetRoute } from './route';
import { resetServer } from './server';
import { socketFakes } from './sockets';
import { watchStorage } from './storage';

/** For the events that tell of a change: the object that changes, and its new fields. */
const CHANGES: Record<string, (() => [owner: object, fields: object]) | undefined> = {
  resize: () => [window, { innerWidth: 500, innerHeight: 400 }],
  scroll: () => [window, { scrollY: 300, pageYOffset: 300 }],
  offline: () => [navigator, { onLine: false }],
  online: () => [navigator, { onLine: true }],
  visibilitychange: () => [document, { hidden: true, visibilityState: 'hidden' }],
};

/** The title as `fakeBrowser` found it, which each run starts with. */
let firstTitle: string | undefined;

/**
 * Clears storage, cookies and the location, and undoes what `happen` and `deliver` have changed.
 * @example
 * localStorage.setItem('cart', 'tea');
 * resetBrowser();
 * expect(localStorage.length).toBe(0);
 */
export function resetBrowser(): void {
  forgetChannels();
  forgetRoute();
  resetMedia();
  resetServer();
  if (typeof document === 'undefined') return;
  forTheRun.undo();
  for (const storage of [window.localStorage, window.sessionStorage]) storage?.clear?.();
  for (const cookie of document.cookie?.split('; ').filter(Boolean) ?? [])
    document.cookie = `${cookie.split('=')[0]}=; max-age=0; path=/`;
  if (firstTitle !== undefined && document.title !== firstTitle) document.title = firstTitle;
  const { pathname, search, hash } = window.location;
  if (pathname + search + hash !== '/' || window.history.state) window.history.replaceState(null, '', '/');
}

/**
 * Puts fakes in the place of the sockets, and if there is a window, of the three observers and `matchMedia`.
 * @example
 * fakeBrowser();
 * expect(matchMedia('(min-width: 600px)').media).toBe('(min-width: 600px)');
 * restoreBrowser();
 */
export function fakeBrowser(): void {
  forTheTest.replace(globalThis, socketFakes());
  if (typeof document === 'undefined') return;
  for (const owner of new Set([globalThis, window])) forTheTest.replace(owner, { ...observerFakes(), ...mediaFake() });
  watchStorage();
  firstTitle = document.title;
}

/**
 * Undoes `answerRequests`, `fakeBrowser` and `happen`.
 * @example
 * happen('offline');
 * restoreBrowser();
 * expect(navigator.onLine).toBe(true);
 */
export function restoreBrowser(): void {
  if (firstTitle !== undefined) resetBrowser();
  firstTitle = undefined;
  forTheRun.undo();
  forTheTest.undo();
}

/**
 * Changes the browser to match an event, and fires it. It bubbles from the end of the element that listens, or else of the page.
 * @example
 * happen('resize');
 * expect(window.innerWidth).toBe(500);
 * restoreBrowser();
 */
export function happen(type: string): void {
  const changed = Object.hasOwn(CHANGES, type) ? CHANGES[type]!() : undefined;
  if (changed) forTheRun.replace(...changed);
  if (type === 'hashchange' || type === 'popstate') window.history.replaceState(null, '', '/?page=2#part');
  const listening = currentRun()?.listenersOf(type) ?? [];
  let target =
    listening.findLast((each): each is Element => each instanceof Element && each.isConnected) ?? document.body;
  while (target.lastElementChild) target = target.lastElementChild;
  if (!target.dispatchEvent(createEvent(type))) eventFields.noteCancelled('default');
}

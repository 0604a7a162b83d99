import { openChannel } from './channels';

/** Those on which a cache asks again. */
const COMING_BACK = ['online', 'focus', 'visibilitychange'];

let hasChanged = false;

/** `deliver` then changes every answer, and has the user come back to the page. */
export function resetServer(): void {
  hasChanged = false;
  openChannel('server', () => {
    hasChanged = !hasChanged;
    if (typeof document === 'undefined') return;
    for (const type of COMING_BACK) document.dispatchEvent(new window.Event(type, { bubbles: true }));
  });
}

/** What tells the answer to this request from others. */
export const answerTextFor = (request: string): string => (hasChanged ? `${request}, changed` : request);

// React renders what these events cause before the browser can send another.
const DISCRETE_EVENTS = `
  afterblur auxclick beforeblur beforeinput beforetoggle blur cancel change click close compositionend
  compositionstart compositionupdate contextmenu copy cut dblclick dragend dragstart drop focus focusin focusout
  fullscreenchange fullscreenerror hashchange input invalid keydown keypress keyup mousedown mouseup paste pause play
  pointercancel pointerdown pointerup popstate ratechange reset seeked select selectionchange selectstart submit
  textInput toggle touchcancel touchend touchstart volumechange`;

const CONTINUOUS_EVENTS = `
  drag dragenter dragexit dragleave dragover mouseenter mouseleave mousemove mouseout mouseover pointerenter
  pointerleave pointermove pointerout pointerover resize scroll touchmove wheel`;

let host: { event?: { type: string } } | undefined;

/** Looks for a window. Returns whether there is one. */
export function noticeWindow(): boolean {
  host = typeof window === 'undefined' ? undefined : window;
  // Vitest copies jsdom's window to the global object, all but the event that is being dispatched.
  host = (host as { jsdom?: { window: typeof host } } | undefined)?.jsdom?.window ?? host;
  return !!host;
}

export function currentEventKind(): 'discrete' | 'continuous' | 'other' {
  const type = host?.event?.type;
  if (!type) return 'other';
  const isAmong = (names: string): boolean => names.split(/\s+/).includes(type);
  return isAmong(DISCRETE_EVENTS) ? 'discrete' : isAmong(CONTINUOUS_EVENTS) ? 'continuous' : 'other';
}

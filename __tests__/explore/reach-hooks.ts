// For each law that needs events or outside state: a small hook that breaks it, and with `isMended` its twin.
import { useEffect, useRef, useState, useSyncExternalStore } from 'react';

export function resizeTo(width) {
  window.innerWidth = width;
  window.dispatchEvent(new Event('resize'));
}

function onResize(listener) {
  window.addEventListener('resize', listener);
  return () => window.removeEventListener('resize', listener);
}

const NONE = [];
const events = { resize: () => resizeTo(500) };

export function reset() {
  window.innerWidth = 1024;
  localStorage.clear();
}

export const REACH = {
  batched(isMended) {
    function useSaved() {
      const [text, set] = useState('');
      useEffect(() => void (!isMended && text && localStorage.setItem('text', text)), [text]);
      return (next) => (set(next), isMended && localStorage.setItem('text', next));
    }
    return [useSaved, { actions: { save: (save) => save('new') }, outside: () => localStorage.getItem('text') }];
  },

  missedEvent(isMended) {
    function useWidth() {
      const [width, set] = useState(window.innerWidth);
      useEffect(() => {
        if (isMended) set(window.innerWidth);
        return onResize(() => set(window.innerWidth));
      }, []);
      return width;
    }
    return [useWidth, { events }];
  },

  hydration(isMended) {
    const width = () => window.innerWidth;
    function useWidth() {
      useRef();
      return useSyncExternalStore(onResize, width, isMended ? () => 0 : width);
    }
    return [useWidth, { events }];
  },

  stableData(isMended) {
    function useRows() {
      const [rows, set] = useState();
      return { table: { rows: rows ?? (isMended ? NONE : []), page: { size: 10 } }, set };
    }
    return [useRows, { actions: { load: ({ set }) => set(NONE) } }];
  },
};

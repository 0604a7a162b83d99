/** @jest-environment jsdom */
// @testing-library/react is not loaded here, so nothing of its own puts events inside `act`.
import { fireEvent } from '@testing-library/dom';
import userEvent from '@testing-library/user-event';
import init from 'jooks';
import { renderHook } from 'jooks/testing-library';
import { useEffect, useState } from 'react';

function useHeard(types) {
  const [text, set] = useState('');
  useEffect(() => {
    const listener = (event) => set(text + (event.key ?? event.type[5] ?? '.'));
    for (const type of types) addEventListener(type, listener);
    return () => types.forEach((type) => removeEventListener(type, listener));
  });
  return text;
}

describe.each([
  ['the drop-in', (types) => renderHook(() => useHeard(types)).result],
  ['a live Jooks', (types, jooks = init(useHeard, { live: true })) => (jooks.run(types), jooks)],
])('%s', (_, mount) => {
  it('has fresh listeners for each fireEvent', () => {
    const result = mount(['keydown']);
    for (const key of 'ab') fireEvent.keyDown(window, { key });
    expect(result.current).toBe('ab');
  });

  it('and for each event of a click', async () => {
    const result = mount(['mousedown', 'mouseup', 'click']);
    await userEvent.click(document.body);
    expect(result.current).toBe('du.');
  });

  it('has stale ones, as on React, for events dispatched by hand in one go', () => {
    const result = mount(['keydown']);
    for (const key of 'ab') dispatchEvent(new KeyboardEvent('keydown', { key }));
    expect(result.current).toBe('b');
  });
});

// @testing-library/react is not loaded here, so nothing of its own puts events inside `act`.
import { fireEvent } from '@testing-library/dom';
import userEvent from '@testing-library/user-event';
import { renderHook } from 'jooks/testing-library';
import { useEffect, useState } from 'react';
import { expect, it } from 'vitest';

function useTyped() {
  const [text, set] = useState('');
  useEffect(() => {
    const listener = (event) => set(text + event.key);
    globalThis.addEventListener('keydown', listener);
    return () => globalThis.removeEventListener('keydown', listener);
  }, [text]);
  return text;
}

it.each([
  ['fireEvent', () => [...'ab'].forEach((key) => fireEvent.keyDown(globalThis.document.body, { key }))],
  ['user-event', () => userEvent.setup({ delay: null }).keyboard('ab')],
])('%s finds fresh listeners', async (_, type) => {
  const { result, unmount } = renderHook(useTyped);
  await type();
  expect(result.current).toBe('ab');
  unmount();
});

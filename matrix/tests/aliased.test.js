import { renderHook as renderOnServer } from '@testing-library/react-hooks/server';
import { expect, it } from 'vitest';
import { renderHook } from 'vitest-browser-react';

it('the aliases lead to Jooks', async () => {
  expect(renderOnServer(() => 1).result.all).toEqual([1]);
  expect((await renderHook(() => 1)).result.current).toBe(1);
});

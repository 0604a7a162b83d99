import { act, renderHook, waitFor } from 'jooks/testing-library/async';
import { useEffect, useState } from 'react';
import { Dimensions, useWindowDimensions, View } from 'react-native';

it("runs React Native's hooks inside its components", async () => {
  const { result } = await renderHook(useWindowDimensions, { wrapper: View });
  await act(() => Dimensions.set({ window: { ...result.current, width: 123 } }));
  expect(result.current.width).toBe(123);
});

it('waits on fake timers', async () => {
  jest.useFakeTimers();
  const { result } = await renderHook(() => {
    const [isDone, set] = useState(false);
    useEffect(() => void setTimeout(set, 500, true), []);
    return isDone;
  });
  await waitFor(() => expect(result.current).toBe(true));
});

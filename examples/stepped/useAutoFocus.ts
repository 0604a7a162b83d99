import { useLayoutEffect, useRef, type RefObject } from 'react';

export function useAutoFocus(): RefObject<{ focus(): void } | null> {
  const ref = useRef<{ focus(): void }>(null);
  useLayoutEffect(() => ref.current?.focus(), []);
  return ref;
}

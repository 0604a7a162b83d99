import { useState } from 'react';

export function useCounter(start = 0): { count: number; increment: () => void } {
  const [count, setCount] = useState(start);
  return { count, increment: () => setCount((current) => current + 1) };
}

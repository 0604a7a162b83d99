import { useEffect, useState } from 'react';

/** Has a bug on purpose: nothing clears the interval. */
export function useClock(): number {
  const [seconds, setSeconds] = useState(0);
  useEffect(() => {
    setInterval(() => setSeconds((current) => current + 1), 1000);
  }, []);
  return seconds;
}

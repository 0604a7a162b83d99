import { useState } from 'react';

export function useLogin(): { isLocked: boolean; fail: () => void } {
  const [failures, setFailures] = useState(0);
  return { isLocked: failures >= 100, fail: () => setFailures(failures + 1) };
}

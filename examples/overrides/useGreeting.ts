import { testableHook } from 'jooks/overrides';
import { useState } from 'react';

export const useHour = testableHook((): number => useState(() => new Date().getHours())[0]);

export function useGreeting(): string {
  return useHour() < 12 ? 'Good morning' : 'Good afternoon';
}

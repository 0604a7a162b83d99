import { createContext, useContext, type Context } from 'react';

export const Currency: Context<string> = createContext('USD');

export function usePrice(amount: number): string {
  return new Intl.NumberFormat('en', { style: 'currency', currency: useContext(Currency) }).format(amount);
}

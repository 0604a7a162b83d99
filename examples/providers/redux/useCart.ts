import { useDispatch, useSelector } from 'react-redux';

export function cartReducer(items: string[] = [], action: { type: string; item?: string }): string[] {
  return action.type === 'add' && action.item ? [...items, action.item] : items;
}

export function useCart(): { size: number; add: (item: string) => void } {
  const dispatch = useDispatch();
  return { size: useSelector((items: string[]) => items.length), add: (item) => dispatch({ type: 'add', item }) };
}

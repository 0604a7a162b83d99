// The tests name this file's lines.
import { useQuery } from '@tanstack/react-query';
import * as React from 'react';
import { memo, useCallback, useEffect, useMemo, useRef, useState as useOwnState } from 'react';

export function useToggle() {
  const [isOn, setOn] = useOwnState<boolean>(false);
  return [isOn, () => setOn(!isOn)] as const;
}

export const useEditor = ({ id }) => {
  const [selectedId, select] = React.useState<string | undefined>(undefined);
  const { current: cache } = useRef(new Map());
  const drafts = useRef([]).current as string[];
  const [, redraw] = React.useReducer((count) => count + 1, 0);
  const [a, b] = [useMemo(() => 1, []), useMemo(() => 2, [])];
  const [isOpen, toggle] = useToggle();
  useEffect(
    function tick() {
      setInterval(() => {}, 1000);
    },
    [id],
  );
  return { selectedId, select, cache, drafts, redraw, a, b, isOpen, toggle, save: useCallback(() => {}, []) };
};

export const Frame = memo(({ children }) => {
  const [width, setWidth] = React.useState(0);
  setWidth(width + 1);
  return children;
});

export function useTodos(client) {
  const todos = useQuery({ queryKey: ['todos'], queryFn: () => 1, gcTime: Infinity }, client);
  return todos.data;
}

export function useBranching(isLong) {
  const [first] = React.useState(1);
  const extra = isLong ? useRef(2) : undefined;
  const total = useMemo(() => first, [first]);
  return [total, extra];
}

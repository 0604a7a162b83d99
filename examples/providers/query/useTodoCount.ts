import { useQuery } from '@tanstack/react-query';

export function useTodoCount(loadTodos: () => Promise<string[]>): number | undefined {
  return useQuery({ queryKey: ['todos'], queryFn: loadTodos, select: (todos) => todos.length }).data;
}

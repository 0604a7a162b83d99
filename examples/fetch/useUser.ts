import { useEffect, useState } from 'react';

export type UserState = { status: 'loading' } | { status: 'ready'; name: string } | { status: 'failed' };

export function useUser(id: number): UserState {
  const [state, setState] = useState<UserState>({ status: 'loading' });
  useEffect(() => {
    let wanted = true;
    fetch(`https://example.com/users/${id}`)
      .then((response) => response.json() as Promise<{ name: string }>)
      .then(({ name }) => wanted && setState({ status: 'ready', name }))
      .catch(() => wanted && setState({ status: 'failed' }));
    return () => {
      wanted = false;
    };
  }, [id]);
  return state;
}

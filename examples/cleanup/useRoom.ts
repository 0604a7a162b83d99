import { useEffect } from 'react';

export interface Chat {
  join(room: string): void;
  leave(room: string): void;
}

export function useRoom(chat: Chat, room: string): void {
  useEffect(() => {
    chat.join(room);
    return () => chat.leave(room);
  }, [chat, room]);
}

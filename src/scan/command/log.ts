import { readFileSync } from 'node:fs';
import type { Note } from '../trial/protocol';

/** The last line may be half written. */
export const readNotes = (log: string): Note[] =>
  readFileSync(log, 'utf8')
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line) as Note);

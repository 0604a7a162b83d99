// Adds to a broken law the list that lacks a value, and which value.
import path from 'node:path';
import type { Account } from '../../explore/report/account';
import type { ShortList } from '../../harness/plan/plan';

export const LAWS_OF_LISTS = ['dependencies', 'keys', 'staleClosure', 'staleCallback', 'staleMemo', 'uncalledCallback'];

export function listAt({ law, line = '' }: Account, lists: ShortList[]): ShortList | undefined {
  const at = line.lastIndexOf(':');
  const [file, number] = [path.resolve(line.slice(0, at)), Number(line.slice(at + 1))];
  const around = lists.filter((list) => list.file === file && list.line <= number && number <= list.lastLine);
  // A request is often sent from a function that is declared elsewhere.
  const keys = law === 'keys' ? lists.filter(({ isKey }) => isKey) : [];
  return around.at(-1) ?? (keys.length === 1 ? keys[0] : undefined);
}

export function cureOf(account: Account, lists: ShortList[]): string | undefined {
  const list = LAWS_OF_LISTS.includes(account.law) && listAt(account, lists);
  if (!list) return undefined;
  return `The ${list.isKey ? 'key' : 'list'} at ${path.relative('.', list.file)}:${list.listLine} lacks ${list.lacks.join(', ')}.`;
}

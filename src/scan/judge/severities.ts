// A finding is an error, unless one of these facts makes it a warning.
import type { Account } from '../../explore/inner';
import { isWithin, type Plan, type ShortList } from '../../harness/plan/plan';

const LAWS_OF_LISTS = ['dependencies', 'keys', 'staleClosure', 'staleCallback', 'staleMemo'];

/** The dependency array or the key that a finding rests on, if that lacks a value. */
export function listBehind({ law, line, kinds }: Account, { shortLists }: Plan): ShortList | undefined {
  const keys = shortLists.filter(({ isKey }) => isKey);
  // A key that lacks a value also lets two inputs share a request, which may then race.
  const suspects = LAWS_OF_LISTS.includes(law) ? shortLists : law === 'order' ? keys : [];
  const around = suspects.findLast((list) => line && isWithin(line, list));
  // A request is often sent from a function that is declared elsewhere.
  const [key, other] = keys.filter(({ doubts }) => law === 'keys' || (doubts.length && kinds.includes('input')));
  return around ?? (['keys', 'order'].includes(law) && !other ? key : undefined);
}

interface Fact {
  laws: string[];
  holds(account: Account, plan: Plan): boolean;
  why: string;
}

export const WARNINGS = {
  onlyInStrictMode: {
    laws: ['strictMode'],
    holds: () => true,
    why: 'it shows only in StrictMode, which does nothing in production',
  },
  afterOwnAwait: {
    laws: ['staleCallback', 'afterUnmount'],
    holds: ({ isAfterOwnCall }) => isAfterOwnCall,
    why: "the callback runs after its caller's own await, which is often meant",
  },
  waivedForLinter: {
    laws: LAWS_OF_LISTS,
    holds: (account, plan) => !!listBehind(account, plan)?.isWaived,
    why: "the dependency array has a linter's waiver",
  },
} satisfies Record<string, Fact>;

/** Undefined for an error. */
export const whyOnlyAWarning = (account: Account, plan: Plan): string | undefined =>
  Object.values<Fact>(WARNINGS).find(({ laws, holds }) => laws.includes(account.law) && holds(account, plan))?.why;

// The error with which `explore` rejects.
import { located } from '../../core';
import type { Setup } from '../play/setup';
import type { Evidence } from '../search/law';
import { accountOf, type Account } from './account';

const quote = (text: string): string => `'${text.replace(/[\\']/g, '\\$&')}'`;

function printAccount({ law, sentence, story, difference, blame, remedy, steps }: Account): string {
  const advice = [
    blame,
    remedy,
    `Replay with { replay: [${steps.map(quote).join(', ')}] }.`,
    `If this is intended: { laws: { ${law}: false } }.`,
  ];
  return [`${sentence} (law "${law}").`, story, difference, advice.filter(Boolean).join('\n')].join('\n\n');
}

export function exploreError(evidence: Evidence[], setup: Setup): Error {
  const thrown = evidence.find(({ violation }) => violation && 'cause' in violation)?.violation;
  const accounts = evidence.map((each) => accountOf(each, setup));
  const error = new Error(accounts.map(printAccount).join('\n\n\n'), thrown && { cause: thrown.cause });
  const findings = accounts.map(({ law, steps }) => ({ law, steps }));
  // The culprit's frames come first, so that the runner shows its code.
  const stack = [accounts[0]!.site?.stack, setup.site.stack].join('\n');
  return located(Object.assign(error, { findings }), { stack });
}

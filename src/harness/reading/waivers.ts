// `// jooks-allow order: any answer will do`, above a hook, turns that law off for it.
import path from 'node:path';
import type ts from 'typescript';
import type { Law } from '../../explore/inner';
import type { Waiver } from '../plan/plan';
import { Problem } from '../../project/problem';
import { lineAt, statementOf } from './syntax';

/** The command cannot load the laws themselves, which need React. The type keeps this list whole. */
const LAWS: Record<Law, true> = {
  errors: true,
  order: true,
  strictMode: true,
  staleCallback: true,
  staleClosure: true,
  afterUnmount: true,
  fresh: true,
  stable: true,
  activity: true,
  always: true,
  atRest: true,
  batched: true,
  missedEvent: true,
  hydration: true,
  stableData: true,
  dependencies: true,
  keys: true,
  leftover: true,
  repeatedWork: true,
  mutation: true,
  recovery: true,
  polling: true,
  staleMemo: true,
  uncalledCallback: true,
  reopening: true,
};
const WAIVER = /^[^\S\n]*(?:\/\/|\/?\*+)[^\S\n]*jooks-allow(?![\w-])([^:\n]*)(?::(.*))?/gm;
const FORM = 'Write it as: // jooks-allow order, keys: why that is meant.';

/** Throws if one lacks its reason, or names no law or an unknown one. */
export function waiversAbove(declaration: ts.Node): Waiver[] {
  const statement = statementOf(declaration);
  const { text, fileName } = statement.getSourceFile();
  const comments = text.slice(statement.pos, statement.getStart());
  return [...comments.matchAll(WAIVER)].flatMap(({ 1: names, 2: rest = '', index }) => {
    const line = lineAt(text, statement.pos + index);
    const where = `The waiver at ${path.relative('.', fileName)}:${line}`;
    const laws = names!.split(/[\s,]+/).filter(Boolean);
    const reason = rest.replace(/\*\/.*/, '').trim();
    if (!laws.length || !reason) throw new Problem(`${where} has no ${laws.length ? 'reason' : 'law'}. ${FORM}`);
    const unknown = laws.find((law) => !Object.hasOwn(LAWS, law));
    if (unknown)
      throw new Problem(`${where} names "${unknown}", which is no law. The laws are: ${Object.keys(LAWS).join(', ')}.`);
    return laws.map((law) => ({ law, reason, line }));
  });
}

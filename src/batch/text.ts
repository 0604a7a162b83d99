// How the commands lay out what they print.
import path from 'node:path';
import { escapeControls } from '../env/plain';
import type { Found } from './plan-group';

const WIDTH = 80;

export const shownPath = (file: string): string => path.relative('.', file).replaceAll(path.sep, '/');

export const titleOf = ({ file, line, hook }: Found): string => `${file}:${line}  ${hook}`.trim();

export const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;

/** Breaks at spaces, and indents what follows. A word that is too long for a line, such as a path, stays whole. */
function wrapLine(line: string): string[] {
  const [, indent = '', first = '', rest = ''] = /^( *)(\S*)(.*)$/.exec(line)!;
  const lines = [indent + first];
  for (const piece of rest.match(/ +\S+/g) ?? []) {
    if (lines.at(-1)!.length + piece.length <= WIDTH) lines.push(lines.pop()! + piece);
    else lines.push(`${indent}    ${piece.trimStart()}`);
  }
  return lines;
}

/** Each may hold a user's text, so it stays one line of text. */
export const fitted = (lines: string[]): string => lines.map(escapeControls).flatMap(wrapLine).join('\n');

export const indented = (text: string): string[] => text.split('\n').map((line) => line && `  ${line}`);

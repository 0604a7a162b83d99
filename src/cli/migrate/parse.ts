import type * as t from '@babel/types';
import { isTypeScript, parseSource } from '../../source/parse';

interface FlowParser {
  parse(text: string, options: object): t.File;
}

/** It is large, so only a project that has it for its own Flow code has it. */
function findFlowParser(): FlowParser | undefined {
  try {
    return require('hermes-parser') as FlowParser;
  } catch {
    return undefined;
  }
}

/** Babel does not know Flow's `component` and `hook`. Flow's own parser gives a tree of the same shape. */
export function parseEvenFlow(text: string, file: string): t.File {
  try {
    return parseSource(text, file);
  } catch (error) {
    if (isTypeScript(file)) throw error;
    const flow = findFlowParser();
    const advice = "If it has Flow's component or hook syntax, install hermes-parser.";
    if (!flow) throw new Error(`${(error as Error).message}. ${advice}`, { cause: error });
    try {
      return flow.parse(text, { babel: true, flow: 'all', allowReturnOutsideFunction: true });
    } catch {
      throw error;
    }
  }
}

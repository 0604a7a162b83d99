// Ships as `core.js`, in front of the core bundle.
//
// Jest compiles every module again for each test file, which would cost more than all else Jooks does there.
// V8 keeps what an indirect `eval` compiles, so under Jest the bundle is loaded that way and compiled once per process.
import type { JestObject } from '../../src/env/jest';

declare const jest: JestObject | undefined;

function compileOnce(): ((...scope: unknown[]) => void) | undefined {
  if (typeof jest === 'undefined' || !('isolateModules' in jest)) return undefined;
  const file = `${__dirname}/core-bundle.js`;
  // A space would end the file name that stack traces show.
  if (/\s/.test(file)) return undefined;
  try {
    const source = (jest.requireActual('fs') as typeof import('node:fs')).readFileSync(file, 'latin1');
    return (0, eval)(`(function (module, require, jest) {${source}\n})\n//# sourceURL=${file}`) as () => void;
  } catch {
    return undefined;
  }
}

const compiled = compileOnce();
if (compiled) compiled(module, require, jest);
else module.exports = require('./core-bundle.js');

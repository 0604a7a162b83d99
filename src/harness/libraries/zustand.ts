// A store that a module exports outlives a run, so each run puts it back.
import type { Compiler } from '../../project/compiler';
import type { Export, Modules } from '../reading/modules';

const known = new WeakMap<Export[], Export[]>();

export function storesIn(compiler: Compiler, modules: Modules, file: string): Export[] {
  const { checker } = compiler;
  const isStore = ({ symbol }: Export): boolean =>
    ['getInitialState', 'setState'].every((method) =>
      checker.getPropertyOfType(checker.getTypeOfSymbol(symbol), method),
    );
  // Asking for the type of every export would take long.
  if (!/create|store/i.test(compiler.sourceFile(file)?.text ?? '')) return [];
  const exported = modules.exportsOf(file);
  if (!known.has(exported)) known.set(exported, exported.filter(isStore));
  return known.get(exported)!;
}

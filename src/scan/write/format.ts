import path from 'node:path';
import { findPackage, requireFrom } from '../../project/packages';

interface Prettier {
  resolveConfig(file: string, options: object): Promise<object | null>;
  format(text: string, options: object): string | Promise<string>;
}

/** With the project's own Prettier, if it has one. */
export async function format(text: string, file: string): Promise<string> {
  if (!findPackage('prettier', path.dirname(file))) return text;
  try {
    const prettier = requireFrom(path.dirname(file))('prettier') as Prettier;
    return await prettier.format(text, {
      ...(await prettier.resolveConfig(file, { editorconfig: true })),
      filepath: file,
    });
  } catch {
    // A plug-in may be missing. The test is laid out already.
    return text;
  }
}

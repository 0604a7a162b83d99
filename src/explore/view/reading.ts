// A view as content, under paths that a person would say, so that what renders alike compares alike.
import { plain } from '../../core';
import type { Content, Reader } from '../observe/content';
import { PROP, propAt } from '../observe/paths';
import { isHost, numbering, tagOf, type Shown } from './shown';
import { asView, type ComponentView } from './view';

const TOP = 'the component';
const ORDER = 'the order of elements is';

function readView(reader: Reader, { top, leftOut }: ComponentView): void {
  const { content } = reader;
  const numbered = numbering();
  function read(shown: Shown): string {
    const tag = numbered(tagOf(shown));
    const { props } = shown.element;
    content.set(`${tag} is`, 'shown');
    if (shown.text) content.set(`${tag} shows`, JSON.stringify(shown.text));
    for (const name in props) {
      const value = props[name];
      // To a host element, an attribute that is off is as good as none.
      const isAbsent = value === null || (isHost(shown) && value === false && !name.includes('-'));
      if (!isAbsent && name !== 'children' && name !== 'ref' && !leftOut.includes(name))
        reader.read(tag + PROP + plain(name), value);
    }
    return shown.inside.length ? `${tag} (${shown.inside.map(read).join(' ')})` : tag;
  }
  content.set('result', 'a view');
  if (top.text) content.set(`${TOP} shows`, JSON.stringify(top.text));
  reader.opensElements = false;
  content.set(ORDER, top.inside.map(read).join(' '));
  reader.opensElements = true;
}

export function readResult(reader: Reader, result: unknown): Reader {
  const view = asView(result);
  if (view) readView(reader, view);
  return view ? reader : reader.read('result', result);
}

export const isViewsPath = (path: string): boolean => path.startsWith('<') || path.startsWith(TOP) || path === ORDER;

/** Such as `<p> shows "a"; in order: "b"`. The most telling come first, and what follows from another is left out. */
export function tellViews(paths: string[], own: Content, other: Content, otherRun: string): string[] {
  const isPresence = (path: string): boolean => path !== ORDER && path.endsWith(' is');
  const lone = paths.filter(isPresence).map((path) => path.slice(0, -' is'.length));
  const telling = paths.filter(
    (path) =>
      !lone.some((tag) => path.startsWith(tag + PROP) || (path === `${tag} is` && paths.includes(`${tag} shows`))),
  );
  const rank = (path: string): number => (path.endsWith(' shows') ? 0 : isPresence(path) ? 1 : 2);
  return (telling.length > 1 ? telling.filter((path) => path !== ORDER) : telling)
    .sort((a, b) => rank(a) - rank(b))
    .map((path) => {
      const absent = ['nothing', 'not shown', 'undefined'][rank(path)]!;
      const [a, b] = [own, other].map((content) => plain(content.get(path) ?? absent));
      return `${plain(path, 100)}${propAt(path) ? ' is' : ''} ${a}; ${otherRun}: ${b}`;
    });
}

// The order of a query's parameters, or of the fields in some JSON, tells how it was put together and not what it says.
import { isObject } from '../../core';

const ADDRESS_WITH_QUERY = /^([^\s?]*\?)([^\s#]*)(#\S*)?$/;

const byKey = ([a]: [string, unknown], [b]: [string, unknown]): number => Number(a > b) - Number(a < b);

function sortedJson(text: string): string {
  const sorted = (_: string, value: unknown): unknown =>
    isObject(value) && !Array.isArray(value) ? Object.fromEntries(Object.entries(value).sort(byKey)) : value;
  try {
    return JSON.stringify(JSON.parse(text, sorted));
  } catch {
    return text;
  }
}

/** Any other text is left as it is. */
export function inFixedOrder(text: string): string {
  if (text.startsWith('{') || text.startsWith('[')) return sortedJson(text);
  const [, address, query, hash = ''] = ADDRESS_WITH_QUERY.exec(text) ?? [];
  if (!query) return text;
  const parameters = query.split('&').map((each): [string, string] => [each.split('=')[0]!, each]);
  return (
    address +
    parameters
      .sort(byKey)
      .map(([, each]) => each)
      .join('&') +
    hash
  );
}

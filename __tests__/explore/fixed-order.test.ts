import { inFixedOrder } from '../../src/explore/observe/fixed-order';

it.each([
  ['/rows?b=1&a=2#top', '/rows?a=2&b=1#top'],
  ['/rows?sort=z&page=1&sort=a', '/rows?page=1&sort=z&sort=a'],
  ['{"b":[2,1],"a":{"d":1,"c":2}}', '{"a":{"c":2,"d":1},"b":[2,1]}'],
  ['{not JSON', '{not JSON'],
  ['why? b&a', 'why? b&a'],
])('puts %s as %s', (text, ordered) => expect(inFixedOrder(text)).toBe(ordered));

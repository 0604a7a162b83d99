// `jooks scan` itself is run from the packed tarball, by matrix/tests/scan.test.js.
import fc from 'fast-check';
import { array, arrow, call, literal, object } from '../../src/harness/plan/code';
import { print } from '../../src/harness/plan/print';

const evaluate = (code) => new Function(`return ${code}`)();
const texts = fc.string({
  unit: fc.oneof(fc.constantFrom(...'\'"\\`${}\n\u2028*/'), fc.string({ unit: 'binary', maxLength: 1 })),
});

it('any text stays text, as a value and as a key', () => {
  const property = fc.property(fc.oneof(texts, fc.constant('__proto__')), (text) => {
    expect(Object.entries(evaluate(print(object([[text, literal(text)]]))))).toEqual([[text, text]]);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

it('a long call is laid out as Prettier would', () => {
  const inputs = array(
    ['a', 'b'].map((id) =>
      object([
        ['id', literal(id)],
        ['page', '1'],
      ]),
    ),
  );
  expect(
    print(call('explore', [arrow('(input)', call('useRows', ['input'])), object([['inputs', inputs]], true)])),
  ).toBe(
    [
      'explore((input) => useRows(input), {',
      '  inputs: [',
      '    { id: "a", page: 1 },',
      '    { id: "b", page: 1 },',
      '  ],',
      '})',
    ].join('\n'),
  );
});

const quantile = (values, fraction) => [...values].sort((a, b) => a - b)[Math.round((values.length - 1) * fraction)];

export const median = (values) => quantile(values, 0.5);

/** The median, with the quartiles. */
export function summarise(values, digits = 2) {
  const [low, middle, high] = [0.25, 0.5, 0.75].map((fraction) => quantile(values, fraction).toFixed(digits));
  return `${middle} (${low}–${high})`;
}

/** Each round is compared with the same round of the baseline, so that drift in the machine cancels out. */
export const ratios = (values, baseline) => values.map((value, round) => value / baseline[round]);

/** Measures every contender once in each round, starting with a different one each time. */
export function interleave(names, rounds, measure) {
  const samples = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const name = names[(round + turn) % names.length];
      samples[name].push(measure(name));
    }
  }
  return samples;
}

export function printTable(title, header, rows) {
  console.log(`\n${title}\n`);
  for (const row of [header, header.map(() => '---'), ...rows]) console.log(`| ${row.join(' | ')} |`);
}

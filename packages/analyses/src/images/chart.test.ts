import { runAnalysis } from '@ductus/analyses';
import { printsAnalysis } from '@ductus/analyses/prints';
import { printSample } from '@ductus/samples/prints';
import { expect, test } from 'vitest';

test('a chart of automatic pairs says what they are worth, and one of two fingers says so across its face', async () => {
  const chartOf = async (sample) => {
    const known = { name: 'known', data: printSample().image };
    const { files, value } = await runAnalysis(printsAnalysis, {
      mark: { name: 'mark', data: printSample(sample).image },
      known,
      chart: 'c.json',
    });
    return [new TextDecoder().decode(files.get('c.json')), value.results[0]];
  };
  const [mate, ofMate] = await chartOf({ rotationDeg: 20 });
  const [stranger, ofStranger] = await chartOf({ finger: 2 });
  expect([ofMate.isChance, ofStranger.isChance]).toEqual([false, true]);
  for (const chart of [mate, stranger])
    expect(chart).toMatch(/Score \d.*No examiner has confirmed/);
  expect([mate, stranger].map((chart) => chart.includes('NO BETTER THAN CHANCE'))).toEqual([
    false,
    true,
  ]);
});

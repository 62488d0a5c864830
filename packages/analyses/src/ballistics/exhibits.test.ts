import { runAnalysis } from '@ductus/analyses';
import { bulletsAnalysis } from '@ductus/analyses/bullets';
import { firedBullet } from '@ductus/samples/bullets';
import { expect, test } from 'vitest';

const bullet = (shot, times = 1) => ({
  name: `shot ${shot}`,
  files: firedBullet({ barrel: 1, shot, spacingUm: 4 }).map((scan, land) => ({
    name: `L${land + 1}.x3p`,
    data: {
      ...scan,
      spacingXUm: 4 * times,
      spacingYUm: 4 * times,
      heightsUm: scan.heightsUm.map((height) => height * times),
    },
  })),
});
const pairOf = async (request) => (await runAnalysis(bulletsAnalysis, request)).value.pairs[0];

test('a scan written in µm where the format wants metres is refused, or read in the unit given', async () => {
  const bullets = [bullet(1), bullet(2, 1e6)];
  await expect(pairOf({ bullets })).rejects.toThrow('check its units');
  const { score } = await pairOf({ bullets: [bullet(1), bullet(2)] });
  expect((await pairOf({ bullets, scanUnit: 'um' })).score).toBeCloseTo(score, 3);
});

test("a lab's known pairs place a score, and give it a likelihood ratio", async () => {
  const rows = Array.from({ length: 60 }, (_, i) => (i % 2 ? [0.3 + i / 100, 1] : [i / 500, 0]));
  const calibration = { name: 'known', data: { columns: ['score', 'same'], rows } };
  const { nonMatchesAsHigh, likelihoodRatio } = await pairOf({
    bullets: [bullet(1), bullet(2)],
    calibration,
  });
  expect([nonMatchesAsHigh, likelihoodRatio > 10]).toEqual(['0 of 30', true]);
});

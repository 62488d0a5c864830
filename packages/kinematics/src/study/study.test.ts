import { expect, test } from 'vitest';
import { groupDifference, labelsFromPath, retestReliability, summarizeStudy } from './index.js';

test('labels come from the end of a path, on any system', () => {
  const pattern = '{group}/{participant}_{task}.svc';
  expect(labelsFromPath('C:\\a\\PD\\P_007_3.SVC', pattern)).toEqual({
    group: 'PD',
    participant: 'P_007',
    task: '3',
  });
  expect(labelsFromPath('Task-P1-C2-S0-B3.sd1', 'Task-{who}-{how}-*')).toEqual({
    who: 'P1',
    how: 'C2',
  });
  expect(labelsFromPath('PD/007_3xsvc', pattern)).toBeUndefined();
  expect(() => labelsFromPath('a', '{a}/{a}')).toThrow(/once/);
});

test("Student's sleep data give R's Welch test", () => {
  const found = groupDifference(
    [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2],
    [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4],
  );
  expect(found.p).toBeCloseTo(0.07939, 4);
  expect([found.differenceLow, found.differenceHigh]).toEqual([
    expect.closeTo(-0.2055, 3),
    expect.closeTo(3.3655, 3),
  ]);
  expect(found.hedgesG).toBeCloseTo(0.797, 3);
  expect(found.auc).toBe(1 - 25.5 / 100);
});

test("Shrout and Fleiss's table gives their ICC(1,1)", () => {
  const found = retestReliability([
    [9, 2, 5, 8],
    [6, 1, 3, 2],
    [8, 4, 6, 8],
    [7, 1, 2, 6],
    [10, 5, 6, 9],
    [6, 2, 4, 7],
  ]);
  expect(Object.values(found)).toEqual(
    [0.17, -0.13, 0.72].map((value) => expect.closeTo(value, 2)),
  );
});

test('a person counts once, and groups that share people get no effect size', () => {
  const rows = [
    ['a', 1, 0],
    ['a', 1, 2],
    ['a', 2, 3],
    ['b', 3, 7],
    ['b', 4, 9],
  ].map(([group, participant, size]) => ({ group, participant, size }));
  const { groups, effects } = summarizeStudy(rows, { measures: ['size'] });
  expect(groups[0]).toMatchObject({ n: 2, mean: 2 });
  expect(effects).toMatchObject([{ reference: 'a', difference: 6, auc: 1 }]);
  expect(
    summarizeStudy([...rows, { group: 'b', participant: 1, size: 5 }], { measures: ['size'] })
      .effects,
  ).toEqual([]);
});

import { expect, test } from 'vitest';
import { applyRules, parseRules } from '../index.js';

// The eight conditions of the thesis's figure 4.20. Its last line has no list of codes.
const rules = parseRules(`# number; description; condition; conclusion; codes
1;Rule 1;VSCme < 1;tiny;VSCme
2;Rule 2;(VSCme >= 1) && (VSCme<=2.5);small;VSCme
3;Rule 3;(VSCme > 2.5) && (VSCme<=7);large;VSCme
4;Rule 4;Math.abs(SSCme - VSCme)< 0.2;square;VSCme,SSCme
5;Rule 5; SSCme <= (VSCme/2) ;narrow;VSCme,SSCme
6;Rule 6;Math.abs(VZCme - VSCme) < 0.2;level;VSCme,VZCme
7;Rule 7;(VZCme - 2*VSCme) > 0.0;tall;VZCme,VSCme
8;Rule 8;((SZCme - SSCme) < 0) && (Math.abs(SZCme-SSCme)>=0.2);thin; or so`);

test.each([
  [{ VSCme: 2.8, SSCme: 2.3, VZCme: 8.5, SZCme: 2.0 }, [3, 7, 8]],
  [{ VSCme: 0.9, SSCme: 1, VZCme: 1, SZCme: 1 }, [1, 4, 6]],
  [{ VSCme: 2.5, SSCme: 1.25, VZCme: 5, SZCme: 2 }, [2, 5]],
])('the printed rules fire as worked by hand for %o', (sample, fired) => {
  expect(applyRules([sample], { rules })[0]).toMatchObject({
    fired,
    undecided: [],
    validity: expect.stringContaining('16.7%'),
  });
});

test('a missing measurement leaves a rule undecided, unless the rest settles it', () => {
  expect(applyRules([{ VSCme: 3, SSCme: null }], { rules })[0]).toMatchObject({
    fired: [3],
    undecided: [4, 5, 6, 7, 8],
  });
  const logic = parseRules('1;;a > 1 || b > 1;;\n2;;a < 1 && b > 1;;\n3;;!(b > 1);;');
  expect(applyRules([{ a: 2 }], { rules: logic })[0]).toMatchObject({ fired: [1], undecided: [3] });
});

test('a conclusion may hold a semicolon', () => {
  expect(rules[7]).toMatchObject({ conclusion: 'thin; or so', codes: ['SZCme', 'SSCme'] });
});

test.each(['process.exit(1)', 'a.constructor', 'Math.constructor("x")', 'a <'])(
  '"%s" is refused with its line',
  (condition) => {
    expect(() => parseRules(`\n1;;${condition};;`)).toThrow(/^line 2: /);
  },
);

test('text where a number belongs is an error', () => {
  expect(() => applyRules([{ VSCme: 'big' }], { rules })).toThrow(/Sample 1, rule 1: "big"/);
});

test('a heading in another letter case stands for its code', () => {
  expect(applyRules([{ vscme: 0.8 }], { rules })[0].fired).toEqual([1]);
});

import { mean, type Raster } from '@ductus/core';
import { separatePrints } from '@ductus/image-forensics/prints';
import { markdownTable } from '../document.js';
import { loadOverlaps, ridgeCorrelation } from '../fingerprints.js';

const SURE = 0.5;

export async function measure(): Promise<string> {
  const [untouched, separated, guessed, sure, unsure]: number[][] = [[], [], [], [], []];
  for (const { image, truth, maskA, maskB } of await loadOverlaps()) {
    const score = (
      a: Raster,
      b: Raster,
      where: (pixel: number) => boolean = () => true,
    ): number => {
      const counts = (i: number): boolean => maskA.data[i] > 0 && maskB.data[i] > 0 && where(i);
      return (ridgeCorrelation(a, truth.a, counts) + ridgeCorrelation(b, truth.b, counts)) / 2;
    };
    const { a, b, confidence } = await separatePrints(image, { maskA, maskB });
    const guess = await separatePrints(image);
    untouched.push(score(image, image));
    separated.push(score(a, b));
    sure.push(score(a, b, (i) => confidence.data[i] >= SURE));
    unsure.push(score(a, b, (i) => confidence.data[i] < SURE));
    guessed.push(Math.max(score(guess.a, guess.b), score(guess.b, guess.a)));
  }
  const row = (name: string, all: number[]): string[] => {
    const scores = all.filter(Number.isFinite);
    const figures = [mean(scores), Math.min(...scores), Math.max(...scores)];
    return [name, ...figures.map((value) => value.toFixed(2))];
  };
  const worse = (scores: number[]): number => scores.filter((at, i) => at < untouched[i]).length;
  return `## Overlapped prints

${separated.length} pairs of Fingerprint Verification Competition prints (set B), multiplied together with noise, in \`prints/overlapped\`. Correlation with the true print inside the overlap, each less its Gaussian blur of 6 px; the target is 0.80. The settings were chosen on this set, without cross-validation. Separation is worse than the untouched image on ${worse(separated)} of them with the true masks, and on ${worse(guessed)} with guessed masks, where A and B are taken in the better order.

${markdownTable(
  ['image', 'mean', 'worst', 'best'],
  [
    row('untouched', untouched),
    row('separated', separated),
    row(`separated, where the confidence is ${SURE} or more`, sure),
    row('separated, where it is less', unsure),
    row('separated with guessed masks', guessed),
  ],
)}`;
}

import { fMeasure, mean } from '@ductus/core';
import { binarize, measurePage } from '@ductus/graphometry';
import { maskFromRaster } from '@ductus/imaging';
import { drawnPage, PAGE } from '@ductus/samples/page';
import { list, load, percent } from '../data.js';

/** The lines on each page in the order of their names, model-labelled from the images. */
const LINE_COUNTS = [10, 9, 11, 11, 6, 6, 7, 8, 7, 7, 7, 10, 8, 8, 9, 9, 9, 9];

async function binarisation(): Promise<string> {
  const scores = { edges: [] as number[], otsu: [] as number[], sauvola: [] as number[] };
  for (const path of list('handwriting/dibco', /\d\.png$/)) {
    const paper = maskFromRaster(await load(path.replace('.png', '.truth.png'), 'image'));
    const [scan, truth] = [await load(path, 'image'), paper.data.map((value) => 1 - value)];
    for (const method of ['edges', 'otsu', 'sauvola'] as const)
      scores[method].push(fMeasure((await binarize(scan, { method })).mask.data, truth));
  }
  return `**Binarisation.** On ${scores.edges.length} degraded pages of H-DIBCO 2016 and DIBCO 2017 (Pratikakis et al.) in \`handwriting/dibco\`, the default method reaches a mean F-measure of ${percent(mean(scores.edges))} (worst page ${percent(Math.min(...scores.edges))}; the target is a mean of 90%), Otsu's ${percent(mean(scores.otsu))} and Sauvola's ${percent(mean(scores.sauvola))}. The default's constants were chosen on these same pages, without cross-validation. On further pages, which are not in this folder, a single run gave 89.1%.`;
}

async function lineCounts(): Promise<string> {
  const counts = [];
  for (const path of list('handwriting/pages'))
    counts.push((await measurePage(await load(path, 'image'))).lines.length);
  const right = counts.filter((count, i) => count === LINE_COUNTS[i]).length;
  return `**Lines.** The count of lines is right on ${right} of ${counts.length} pages of the CSAFE Handwriting Database in \`handwriting/pages\`, against model-labelled counts. Words, zones and slant have no truth there.`;
}

async function drawnTruth(): Promise<string> {
  const [slants, zones]: number[][] = [[], []];
  for (const [seed, slantDeg] of [50, 60, 70, 80, 90, 100, 110, 120].entries()) {
    const changes = {
      seed,
      slantDeg,
      skewDeg: seed - 4,
      middleZone: 2 + seed / 8,
      dpi: 300,
      widthMm: 130,
    };
    const { features } = await measurePage(drawnPage(changes));
    slants.push(Math.abs((features.slantDeg ?? NaN) - slantDeg));
    for (const key of ['middleZone', 'upperZone', 'lowerZone'] as const)
      zones.push(Math.abs((features[key] ?? NaN) / { ...PAGE, ...changes }[key] - 1));
  }
  return `**Slant and zones.** On ${slants.length} synthetic 300 dpi pages with slants from 50° to 120°, the largest error is ${Math.max(...slants).toFixed(1)}° in slant and ${percent(Math.max(...zones))} in a zone's height. Their letters are more regular than anyone's hand.`;
}

export async function measure(): Promise<string> {
  return ['## Ink and pages', await binarisation(), await lineCounts(), await drawnTruth()].join(
    '\n\n',
  );
}

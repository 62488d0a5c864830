import { mean, pearson, type Raster, standardDeviation } from '@ductus/core';
import { removePeriodicBackground } from '@ductus/image-forensics/fourier';
import { BACKGROUNDS, onBackground } from '@ductus/samples/backgrounds';
import { markdownTable } from '../document.js';
import { loadPrints } from '../fingerprints.js';

/** The size of an image's departure from the print, once a change of brightness and contrast is allowed for. */
function departure({ data }: Raster, print: Raster): number {
  const r = pearson(data, print.data);
  return (standardDeviation(print.data) * Math.sqrt(1 - r * r)) / r;
}

export async function measure(): Promise<string> {
  const prints = (await loadPrints()).map(({ image }) => image);
  const rows: string[][] = [];
  for (const [name, ground] of Object.entries(BACKGROUNDS)) {
    const [drops, before, after]: number[][] = [[], [], []];
    for (const print of prints.filter((_, i) => i % 2 === 0)) {
      const laid = onBackground(print, ground);
      const { image } = await removePeriodicBackground(laid);
      drops.push(20 * Math.log10(departure(laid, print) / departure(image, print)));
      before.push(pearson(laid.data, print.data));
      after.push(pearson(image.data, print.data));
    }
    const spread = (values: number[], digits: number): string =>
      `${mean(values).toFixed(digits)} (${Math.min(...values).toFixed(digits)})`;
    rows.push([name, spread(drops, 1), spread(before, 2), spread(after, 3)]);
  }
  let changed = 0;
  for (const print of prints)
    if ((await removePeriodicBackground(print)).peaks.length > 0) changed++;
  return `## Periodic backgrounds

Synthetic grounds are multiplied into every second print of \`prints/fvc\`, with noise, and removed by \`removePeriodicBackground\` with its defaults. The drop is that of everything in the image that is not the print, so noise and harm to the print count against it. The targets are 20 dB and a correlation of 0.9. Each cell gives the mean and the worst. What remains of the stretched cloth lies along the edges of the image and of the print, where its drift is seen from one side only. The settings were chosen on these images; no photograph of real cloth or a banknote was measured. Of the ${prints.length} prints without a ground, ${changed} had a wave taken out.

${markdownTable(['ground', 'drop in dB', 'correlation with the print, before', 'after'], rows)}`;
}

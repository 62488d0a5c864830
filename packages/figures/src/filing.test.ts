import { createRequire } from 'node:module';
import { imagePlot, plotToSvg } from '@ductus/figures';
import { reportToPdf } from '@ductus/figures/node';
import { expect, test } from 'vitest';

test('a scale bar is as long as it says', () => {
  const raster = {
    width: 400,
    height: 100,
    channels: 1,
    data: new Uint8Array(40_000),
    dpi: { x: 254, y: 254 },
  };
  const svg = plotToSvg(imagePlot(raster));
  const [, bar, mm] = /width="([\d.]+)" height="4".*>(\d+) mm at 254 dpi/.exec(svg);
  // The image is 40 mm wide.
  expect((40 * bar) / /<image [^>]*width="([\d.]+)"/.exec(svg)[1]).toBeCloseTo(Number(mm), 1);
  expect(plotToSvg(imagePlot({ ...raster, dpi: undefined }))).toContain('>100 px<');
});

test('a line of a million samples is small, and keeps a spike of one', () => {
  const x = Float64Array.from({ length: 1e6 }, (_, i) => i);
  const y = x.map((i) => (i === 500_000 ? 10 : Math.sin(i)));
  const svg = plotToSvg({ layers: [{ type: 'line', x, y }] });
  const strokes = [...svg.matchAll(/v(\d+)/g)].map(([, length]) => Number(length));
  expect(svg.length).toBeLessThan(20_000);
  expect(Math.max(...strokes) / strokes[5]).toBeCloseTo(11 / 2, 0);
});

test('a character that DejaVu Sans lacks takes a given font, or is warned of', async () => {
  const text = 'Examiner \u{1D4D0}';
  const blocks = [{ type: 'figure', plots: [{ title: text, layers: [] }] }];
  const made = async (fonts) => {
    const warnings = [];
    const onWarning = ({ code }) => warnings.push(code);
    const pdf = await reportToPdf(
      { title: text, sections: [{ title: text, blocks }] },
      { fonts, installedFonts: false, onWarning },
    );
    return [warnings, Buffer.from(pdf).includes('DejaVuMath')];
  };
  expect(await made([])).toEqual([['font-missing'], false]);
  expect(
    await made([
      createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuMathTeXGyre.ttf'),
    ]),
  ).toEqual([[], true]);
});

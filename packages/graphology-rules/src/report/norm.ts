import { parseHexColor, type Raster, tableOf, whiteLevel } from '@ductus/core';
import { type Block, COLORS, imagePlot, type Layer } from '@ductus/figures';
import type { Calligram } from '../norm/calligram.js';
import type { NormRanking } from '../norm/departures.js';

const LEVEL_COLORS = [COLORS.ink, COLORS.blue, COLORS.amber, COLORS.orange];

/** A sheet with the ink of each ranked fragment in its level's colour, and all other ink faded. */
export function colorByLevel(
  scan: Raster,
  calligram: Calligram,
  ranking: NormRanking,
  page = 0,
): Raster<Uint8Array> {
  const { width, height, channels } = scan;
  const inks = [COLORS.grey, ...LEVEL_COLORS].map(parseHexColor);
  const levels = new Uint8Array(width * height);
  for (const { index, level } of ranking.fragments) {
    const { box, page: sheet = 0 } = calligram.fragments[index];
    if (!box || sheet !== page) continue;
    const [left, right] = [
      Math.max(0, Math.floor(box.x)),
      Math.min(width, Math.ceil(box.x + box.width)),
    ];
    for (let y = Math.max(0, Math.floor(box.y)); y < Math.min(height, box.y + box.height); y++)
      levels.fill(level, y * width + left, y * width + right);
  }
  const data = new Uint8Array(3 * levels.length);
  levels.forEach((level, i) => {
    // Light grey is paper, and mid grey already full ink.
    const ink = Math.min(
      1,
      Math.max(0, 2.5 * (0.85 - scan.data[i * channels + (channels >> 1)] / whiteLevel(scan))),
    );
    for (let c = 0; c < 3; c++) data[3 * i + c] = 255 + ink * (inks[level][c] - 255);
  });
  return { width, height, channels: 3, data, dpi: scan.dpi };
}

/** The statement of validity, the sheets coloured by level, and the rankings. */
export function normFigures(
  calligram: Calligram,
  ranking: NormRanking,
  scans: readonly Raster[] = [],
): Block[] {
  const { fragments, topics } = ranking;
  const bars = LEVEL_COLORS.map((color, i): Layer => ({
    type: 'boxes',
    boxes: fragments.flatMap(({ score, level }, row) =>
      level === i + 1 ? [{ x: 0, y: row - 0.35, width: score, height: 0.7 }] : [],
    ),
    color,
    label: `level ${i + 1}`,
  }));
  const chart = {
    height: 90 + 20 * fragments.length,
    x: { label: "Departure from the writer's own norm (standard deviations)" },
    y: {
      categories: fragments.map(({ name }) => name.slice(0, 30)),
      range: [fragments.length - 0.5, -0.5] as [number, number],
    },
    layers: bars,
  };
  const sheets = scans.map((scan, page) => ({
    ...imagePlot(colorByLevel(scan, calligram, ranking, page)),
    width: 640,
    height: 800,
  }));
  return [
    { type: 'warning', text: ranking.validity },
    {
      type: 'figure',
      plots: [...sheets, chart],
      caption: 'A departure says that the writing differs from the rest, and not why.',
    },
    ...(topics.length > 0
      ? [{ type: 'table', table: tableOf(topics, ['name', 'score', 'level']) } as const]
      : []),
  ];
}

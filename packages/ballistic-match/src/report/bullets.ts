import { indexOfMax, type Profile, type Surface, toRadians } from '@ductus/core';
import {
  type Block,
  COLORS,
  type Layer,
  matrixPlot,
  type Plot,
  surfacePlot,
} from '@ductus/figures';
import type { BulletComparison, LandComparison, Lands } from '../bullets/compare.js';
import type { LandSignature } from '../bullets/signature.js';
import { reversedProfile } from '../profiles/prepare.js';
import type { ToolmarkComparison } from '../profiles/toolmarks.js';
import { heightAt, surfaceFrom } from '../surfaces/sampling.js';

/** A bullet as a report names and draws it. */
export interface NamedBullet {
  name: string;
  signatures: Lands;
  /** The scans and what was found on them, for the split view. */
  scans?: readonly (Surface | undefined)[];
  lands?: readonly (LandSignature | undefined)[];
  /** By land: its signature runs against its scan. */
  reversed?: readonly boolean[];
}

/** Each half of the split view is this tall. */
const SPLIT = { halfUm: 200, spacingUm: 2 };

function signatureLayer(
  { heightsUm, spacingUm }: Profile,
  fit: Omit<LandComparison, 'score'>,
  color: string,
  label: string,
): Layer {
  return {
    type: 'line',
    x: heightsUm.map((_, i) => fit.shiftUm + i * spacingUm * fit.stretch),
    y: heightsUm,
    color,
    label,
    width: 1,
  };
}

const IN_PLACE = { shiftUm: 0, stretch: 1 };

/** Two lands meeting at one line, as under a comparison microscope, each straightened along its striae. */
export function splitViewPlot(
  sides: readonly { scan: Surface; land: LandSignature; reversed?: boolean }[],
  fit: LandComparison,
): Plot {
  const { signature } = sides[0].land;
  const size = {
    width: Math.round((signature.heightsUm.length * signature.spacingUm) / SPLIT.spacingUm),
    height: (2 * SPLIT.halfUm) / SPLIT.spacingUm,
  };
  const joined = surfaceFrom(
    { ...size, spacingXUm: SPLIT.spacingUm, spacingYUm: SPLIT.spacingUm, metadata: {} },
    (x, y) => {
      const isUpper = y < SPLIT.halfUm;
      const { scan, land, reversed } = sides[isUpper ? 0 : 1];
      const row = (land.bandUm[0] + land.bandUm[1] - SPLIT.halfUm) / 2 + (y % SPLIT.halfUm);
      const lean =
        (row - (scan.height * scan.spacingYUm) / 2) * Math.tan(toRadians(land.striationAngleDeg));
      const { startUm, spacingUm, heightsUm } = land.signature;
      const across = isUpper ? x : (x - fit.shiftUm) / fit.stretch;
      const height = heightAt(
        scan,
        startUm + (reversed ? (heightsUm.length - 1) * spacingUm - across : across) + lean,
        row,
      );
      return land.inverted ? -height : height;
    },
  );
  const plot = surfacePlot(joined);
  plot.layers.push({
    type: 'line',
    x: [0, size.width * SPLIT.spacingUm],
    y: [SPLIT.halfUm, SPLIT.halfUm],
    color: COLORS.amber,
    width: 0.6,
  });
  return { ...plot, width: 930 };
}

/** The land-by-land scores of two bullets, the split view of their best lands, and every pair of facing signatures. */
export function bulletFigures(
  a: NamedBullet,
  b: NamedBullet,
  comparison: BulletComparison,
): Block[] {
  const { lands, reversed } = comparison;
  const labels = (prefix: string): string[] => lands.map((_, i) => `${prefix}${i + 1}`);
  const facing = (land: number): number => comparison.facing[land] ?? -1;
  const matrix = matrixPlot(
    lands.map((row) => row.map(({ score }) => score)),
    { rowLabels: labels('a'), columnLabels: labels('b') },
  );
  const aligned = lands.flatMap((row, land): Plot[] => {
    const [first, second, fit] = [
      a.signatures[land],
      b.signatures[facing(land)],
      row[facing(land)],
    ];
    if (!first || !second) return [];
    const layers = [
      signatureLayer(first, IN_PLACE, COLORS.blue, `a${land + 1}`),
      signatureLayer(
        reversed ? reversedProfile(second) : second,
        fit,
        COLORS.orange,
        `b${facing(land) + 1}, correlation ${fit.score.toFixed(2)}`,
      ),
    ];
    return [
      {
        width: 465,
        height: 170,
        x: { label: 'Across the land (µm)' },
        y: { label: 'Height (µm)' },
        layers,
      },
    ];
  });
  const best = indexOfMax(lands.map((row, land) => row[facing(land)]?.score ?? NaN));
  const sides = [
    { scan: a.scans?.[best], land: a.lands?.[best], reversed: a.reversed?.[best] },
    {
      scan: b.scans?.[facing(best)],
      land: b.lands?.[facing(best)],
      reversed: reversed !== (b.reversed?.[facing(best)] ?? false),
    },
  ].flatMap(({ scan, land, ...rest }) => (scan && land ? [{ scan, land, ...rest }] : []));
  const split: Block[] =
    sides.length === 2
      ? [
          {
            type: 'figure',
            plots: [splitViewPlot(sides, lands[best][facing(best)])],
            caption: `The best pair of lands, a${best + 1} above b${facing(best) + 1}, lit from the left.`,
          },
        ]
      : [];
  return [
    {
      type: 'figure',
      plots: [{ ...matrix, title: 'Correlation, land by land', width: 340, height: 280 }],
      caption: `a is ${a.name} and b is ${b.name}. Bullets from one barrel show one bright diagonal, which wraps around.`,
    },
    ...split,
    {
      type: 'figure',
      plots: aligned,
      caption: 'The signatures that face each other at the best rotation.',
    },
  ];
}

/** Two toolmarks at their best shift and scale. */
export function toolmarkPlot(
  { aligned, shift }: ToolmarkComparison,
  names: [string, string],
): Plot {
  const layers = [
    signatureLayer(aligned[0], IN_PLACE, COLORS.blue, names[0]),
    signatureLayer(aligned[1], { shiftUm: shift, stretch: 1 }, COLORS.orange, names[1]),
  ];
  return {
    width: 930,
    height: 240,
    x: { label: `Across the mark (${aligned[0].unit ? 'samples' : 'µm'})` },
    y: { label: 'Levelled height' },
    layers,
  };
}

import { type Box, extent, type Profile } from '@ductus/core';
import { ORANGE, type Paint } from '../stage/paint.js';
import { AXIS_PX, drawAxis, drawLaneTitle, Series } from '../stage/series.js';
import type { Stage } from '../stage/stage.js';

/** A profile in a chart, moved sideways by `shiftUm`. */
export interface Plotted {
  profile: Profile;
  shiftUm?: number;
}

const prepared = new WeakMap<Profile, Series>();
function seriesOf(profile: Profile): Series {
  const { startUm, spacingUm, heightsUm } = profile;
  const series =
    prepared.get(profile) ??
    new Series(
      heightsUm.map((_, i) => startUm + i * spacingUm),
      heightsUm,
    );
  prepared.set(profile, series);
  return series;
}

export const spanOf = ({ startUm, spacingUm, heightsUm }: Profile): Box => ({
  x: startUm,
  y: 0,
  width: spacingUm * (heightsUm.length - 1),
  height: 1,
});

/** One or two profiles on one scale of heights. */
export function drawProfiles(
  paint: Paint,
  stage: Stage,
  title: string,
  plotted: readonly Plotted[],
): void {
  const range = extent(plotted.flatMap(({ profile }) => seriesOf(profile).range));
  drawAxis(paint, stage, 'µm');
  plotted.forEach(({ profile, shiftUm: shift }, i) =>
    seriesOf(profile).draw(paint, stage, i ? ORANGE : paint.accent, {
      top: 22,
      bottom: stage.height - AXIS_PX - 4,
      range,
      shift,
    }),
  );
  drawLaneTitle(paint, stage, 2, `${title}, µm`, range);
}

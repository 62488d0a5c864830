import type { Ink, SheetState } from './messages.js';

export const blankSheet = (): SheetState => ({
  strokes: [],
  open: { local: -1, remote: -1 },
  texts: { local: '', remote: '' },
});

/** Begins, continues or ends a line on a sheet. Server and client both build their boards with it. */
export function addInk(
  sheet: SheetState,
  who: 'local' | 'remote',
  { color, samples, liftMs }: Ink,
): void {
  if (color !== undefined && samples.length > 0) {
    const startMs = samples[0][2];
    sheet.open[who] =
      sheet.strokes.push({
        local: who === 'local',
        color,
        startMs,
        endMs: startMs,
        points: [],
        timesMs: [],
      }) - 1;
  }
  if (sheet.open[who] < 0) return;
  const stroke = sheet.strokes[sheet.open[who]];
  for (const [x, y, timeMs] of samples) {
    stroke.points.push({ x, y });
    stroke.timesMs?.push((stroke.endMs = timeMs));
  }
  if (liftMs !== undefined) [stroke.endMs, sheet.open[who]] = [liftMs, -1];
}

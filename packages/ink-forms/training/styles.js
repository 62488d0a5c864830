// Well-known ways to write a character that the few training writers lack. Each point is two digits, x and y, on a grid of 0 to 8.
import { centred } from './variations.js';

const STYLES = {
  1: ['224048', '224048 2868', '045048', '135058'],
  2: ['1221405153180878', '12214051531808 0878'],
  4: ['400575 4048', '100474 5058'],
  7: ['0300606138', '0003 006038', '006028 2464'],
  8: ['34131130515334 34151738575534'],
  9: ['513011021334536058', '5130110213345351 6048', '51301102133453606657381807'],
  I: ['3038 1050 1858'],
  J: ['106066573817'],
  Z: ['00600868 1454'],
};

/** Points between the corners too, since the variations cut and trim strokes by their points. */
function drawn(stroke) {
  const corners = stroke.match(/\d\d/g).map(([x, y]) => ({ x: 0.8 * x, y: Number(y) }));
  return corners.flatMap((to, i) => {
    const from = corners[Math.max(0, i - 1)];
    return (i ? [0.25, 0.5, 0.75, 1] : [1]).map((t) => ({
      x: from.x + t * (to.x - from.x),
      y: from.y + t * (to.y - from.y),
    }));
  });
}

export const styles = Object.entries(STYLES).flatMap(([label, ways]) =>
  ways.map((way) => ({ label, strokes: centred(way.split(' ').map(drawn)) })),
);

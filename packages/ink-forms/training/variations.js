// Makes more examples from the few writers: other slants, stroke orders and joins, signs, and ink that is no character.
import { seededRandom, simplifyLine } from '@ductus/core';
import { boxOf, centreOf, resample } from '../dist/strokes.js';

const random = seededRandom(1);
const chance = (share) => random.uniform() < share;
export const pick = (list) => list[Math.floor(random.uniform(0, list.length))];
const mapPoints = (strokes, move) => strokes.map((stroke) => stroke.map(move));
const line = (...xy) =>
  Array.from({ length: xy.length / 2 }, (_, i) => ({ x: xy[2 * i], y: xy[2 * i + 1] }));

/** About the origin, with a longer side of 1. */
export function centred(strokes) {
  const box = boxOf(strokes);
  const [centre, size] = [centreOf(box), Math.max(box.width, box.height) || 1];
  return mapPoints(strokes, ({ x, y }) => ({ x: (x - centre.x) / size, y: (y - centre.y) / size }));
}

/** The pen lifted at a stroke's last corner. */
function cutAtCorner(stroke) {
  const corner = stroke.indexOf(simplifyLine(stroke, 0.2).at(-2));
  return corner > 0 ? [stroke.slice(0, corner + 1), stroke.slice(corner)] : [stroke];
}

function rewritten(original) {
  let strokes = chance(0.1) ? original.flatMap(cutAtCorner) : [...original];
  if (chance(0.08)) strokes.reverse();
  if (chance(0.15)) strokes = strokes.map((one) => (chance(0.5) ? one.toReversed() : one));
  if (chance(0.2)) strokes.push(...strokes.splice(strokes.indexOf(pick(strokes)), 1));
  const at = strokes.indexOf(pick(strokes));
  if (at > 0 && chance(0.25)) strokes.splice(at - 1, 2, [...strokes[at - 1], ...strokes[at]]);
  else if (strokes[at].length > 6 && chance(0.1)) {
    const cut = Math.floor(random.uniform(2, strokes[at].length - 2));
    strokes.splice(at, 1, strokes[at].slice(0, cut), strokes[at].slice(cut));
  }
  if (chance(0.15))
    strokes = strokes.map((one) =>
      one.slice(
        Math.floor(random.uniform(0, 0.12) * one.length),
        Math.ceil(random.uniform(0.88, 1) * one.length),
      ),
    );
  if (chance(0.08)) strokes = strokes.map((one) => simplifyLine(one, random.uniform(0.02, 0.07)));
  return strokes;
}

/** The same character as another hand might write it. */
export function varied(strokes) {
  const [turn, slant] = [random.normal(0, 0.1), random.normal(0, 0.17)];
  const stretch = Math.exp(random.normal(0, 0.18));
  const waves = Array.from({ length: 4 }, () => [random.normal(0, 0.045), random.uniform(0, 7)]);
  const wave = (k, at) => waves[k][0] * Math.sin(4.5 * at + waves[k][1]);
  return rewritten(strokes).map((stroke) => {
    const [dx, dy] = [random.normal(0, 0.025), random.normal(0, 0.025)];
    return stroke.map(({ x, y }) => {
      const u = stretch * (x + dx + wave(0, x) + wave(1, y)) + slant * y;
      const v = y + dy + wave(2, x) + wave(3, y);
      return { x: u - turn * v, y: v + turn * u };
    });
  });
}

const arc = (radius, from, to) =>
  Array.from({ length: 24 }, (_, i) => {
    const angle = from + ((to - from) * i) / 23;
    return { x: radius * Math.cos(angle), y: -radius * Math.sin(angle) };
  });

/** Drawn here, since the training set has no signs. */
export const SIGNS = {
  '-': [line(-0.5, 0, 0.5, 0)],
  '/': [line(0.3, -0.5, -0.3, 0.5)],
  '+': [line(-0.5, 0, 0.5, 0), line(0, -0.5, 0, 0.5)],
  ':': [line(0, -0.5, 0.03, -0.45), line(0, 0.45, 0.03, 0.5)],
  '@': [[...arc(0.2, 0.6, 6.9), ...line(0.2, 0.15, 0.35, 0.2), ...arc(0.5, 0, 5.3)]],
};

/** Two characters side by side, one struck out or written over, or a scribble. */
export function noCharacter(characters) {
  const [first, second] = [pick(characters).strokes, pick(characters).strokes];
  const kind = random.uniform();
  if (kind < 0.55) {
    const shift = (boxOf(first).width + boxOf(second).width) / 2 + random.uniform(0.05, 0.4);
    return [...first, ...mapPoints(second, ({ x, y }) => ({ x: x + shift, y }))];
  }
  if (kind < 0.7) return [...first, ...second];
  if (kind < 0.78) return [...first, line(-0.6, -0.1, 0.6, -0.1), line(-0.6, 0.1, 0.6, 0.1)];
  if (kind < 0.86) return [...first, line(-0.5, -0.5, 0.5, 0.5), line(0.5, -0.5, -0.5, 0.5)];
  const corners = Array.from({ length: 2 * pick([7, 9, 12]) }, () => random.uniform(-0.5, 0.5));
  return [...(chance(0.5) ? first : []), resample(line(...corners), 80)];
}

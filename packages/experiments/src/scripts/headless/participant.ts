import { type Box, contains, DuctusError, type Point, type Random } from '@ductus/core';
import type { Expectation, ScriptInput, Size } from '../run/host.js';

/** How a dry run's participant behaves. */
export interface SimulatedParticipant {
  /** Before each answer. @defaultValue 500 */
  reactionMs?: number;
  /** How long they write when they may. @defaultValue 2000 */
  writingMs?: number;
  /** How long they press a zone. @defaultValue 100 */
  pressMs?: number;
  /** The keys that they press, in order. @defaultValue the one waited for, or else SPACE */
  keys?: string[];
  /** The labels of the zones that they choose, in order. @defaultValue drawn by the seed */
  zones?: string[];
  /** Gives them an eye tracker, whose gaze follows the pen. @defaultValue false */
  tracker?: boolean;
}

const PERIOD_MS = 5;
/** Five loops a second, and a lift after every 600 ms: about what fluent writing does. */
const [LOOP_HZ, WORD_MS, LIFT_MS] = [5, 600, 200];

/** A point of a zone that no earlier zone covers, if there is one. */
function pointIn(box: Box, earlier: Box[], tablet: Size): Point {
  const width = Math.min(box.width, tablet.width - box.x);
  const height = Math.min(box.height, tablet.height - box.y);
  const shares = [0.5, 0.05, 0.95];
  const points = shares.flatMap((u) =>
    shares.map((v) => ({ x: box.x + u * width, y: box.y + v * height })),
  );
  if (width < 0 || height < 0)
    throw new DuctusError('invalid-argument', 'This zone lies outside the tablet.');
  return points.find((point) => !earlier.some((zone) => contains(zone, point))) ?? points[0];
}

/** Makes a function that answers what a script waits for with the inputs of a participant. */
export function simulate(
  participant: SimulatedParticipant,
  tablet: Size,
  random: Random,
): (expectation: Expectation, nowMs: number) => ScriptInput[] {
  const { reactionMs = 500, writingMs = 2000, pressMs = 100 } = participant;
  const [keys, choices] = [[...(participant.keys ?? [])], [...(participant.zones ?? [])]];

  function choose(zones: { label?: string }[]): number {
    const wanted = zones[0].label === undefined ? undefined : choices.shift();
    if (wanted === undefined) return Math.floor(random.uniform(0, zones.length));
    const index = zones.findIndex(({ label }) => label?.toLowerCase() === wanted.toLowerCase());
    if (index >= 0) return index;
    throw new DuctusError('invalid-argument', `No zone leads to "${wanted}" here.`);
  }

  return (expectation, nowMs) => {
    const inputs: ScriptInput[] = [];
    let timeMs = nowMs + reactionMs;
    const pen = (point: Point, pressure: number): void => {
      inputs.push({ type: 'pen', timeMs, ...point, pressure });
      timeMs += PERIOD_MS;
    };
    const press = (point: Point): void => {
      for (let pastMs = 0; pastMs < Math.max(pressMs, 1); pastMs += PERIOD_MS) pen(point, 500);
      pen(point, 0);
    };
    const write = (avoided: Box[]): void => {
      const radius = tablet.height / 60;
      for (let pastMs = 0; pastMs < writingMs; pastMs += PERIOD_MS) {
        // Words begin at the top of a loop, so that they hold whole strokes.
        const angle = Math.PI / 2 + (2 * Math.PI * LOOP_HZ * pastMs) / 1000;
        const x = tablet.width * (0.3 + (0.3 * pastMs) / writingMs) + radius * Math.cos(angle);
        const point = { x, y: 0.45 * tablet.height - radius * Math.sin(angle) };
        const isDown = pastMs % (WORD_MS + LIFT_MS) < WORD_MS && pastMs + PERIOD_MS < writingMs;
        pen(point, isDown && !avoided.some((zone) => contains(zone, point)) ? 500 : 0);
      }
    };

    if (expectation.type === 'go') return [{ type: 'go', timeMs }];
    if (expectation.type === 'trigger') return [{ ...expectation, timeMs }];
    if (expectation.type === 'key') {
      if (expectation.writing) write([]);
      inputs.push({
        type: 'key',
        timeMs,
        key: expectation.key ?? keys.shift()?.toUpperCase() ?? 'SPACE',
      });
    } else if (expectation.type === 'zones' && expectation.zones.length > 0) {
      const { zones, visits = [] } = expectation;
      const boxes = zones.map(({ box }) => box);
      if (expectation.writing) write([...boxes, ...visits]);
      for (const visit of visits) press(pointIn(visit, boxes, tablet));
      const chosen = choose(zones);
      press(pointIn(boxes[chosen], boxes.slice(0, chosen), tablet));
    }
    return inputs;
  };
}

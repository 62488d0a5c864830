import type { Cell } from '@ductus/core';
import { areaAt } from '../../gaze/areas.js';
import { gazePenDistance, type WritingEvent } from '../events.js';
import { EXTRACTION_FIELDS } from './options.js';
import { during, isStop, type Scope } from './scope.js';

/** Part of an extraction. Each line has the time by which its sequence is looked up. */
export interface Lines {
  columns: string[];
  lines: { timeMs: number; cells: Cell[] }[];
}

type Field = (typeof EXTRACTION_FIELDS)[number];
type Column = [field: Field, heading: string, value: (event: WritingEvent) => Cell];
type Pair = [pen?: WritingEvent, eye?: WritingEvent];

/** The headings of appendix VIII, before `_T` for the tablet or `_E` for the eye. */
const COLUMNS: Column[] = [
  ['number', 'Num', (event) => event.number],
  ['start', 'Xbeg', (event) => event.from.x],
  ['start', 'Ybeg', (event) => event.from.y],
  ['end', 'Xend', (event) => event.to.x],
  ['end', 'Yend', (event) => event.to.y],
  ['distance', 'Dist', (event) => event.distance],
  ['pressure', 'Press', (event) => event.pressure],
  ['startTime', 'Tbeg', (event) => event.startMs],
  ['endTime', 'Tend', (event) => event.endMs],
  ['duration', 'Dur', (event) => event.durationMs],
  ['code', 'Code', (event) => event.code],
  ['category', 'Cat', (event) => event.category],
];

export const wants = ({ options }: Scope, field: Field): boolean =>
  (options.fields ?? EXTRACTION_FIELDS).includes(field);

/** Lists pen events, eye events, or pairs of both. `withZone` adds the area that the eye is in, and `pauses` marks the wait before the first touch. */
export function listing(
  scope: Scope,
  pairs: Pair[],
  shown: { pen?: boolean; eye?: boolean; withZone?: boolean; pauses?: boolean },
): Lines {
  const { protocol } = scope;
  const chosen = COLUMNS.filter(([field]) => wants(scope, field));
  const [pen, eye] = [
    shown.pen ? chosen : [],
    shown.eye ? chosen.filter(([field]) => field !== 'pressure') : [],
  ];
  const withDistance = protocol.eye !== undefined && wants(scope, 'gazePenDistance');
  const marksZero = shown.pauses && wants(scope, 'category');
  const lines = pairs.map(([tablet, gaze]) => {
    const startMs = Math.max(tablet?.startMs ?? -Infinity, gaze?.startMs ?? -Infinity);
    const endMs = Math.min(tablet?.endMs ?? Infinity, gaze?.endMs ?? Infinity);
    const cells = [
      ...pen.map(([, , value]) => (tablet ? value(tablet) : null)),
      ...eye.map(([, , value]) => (gaze ? value(gaze) : null)),
      ...(withDistance ? [startMs, endMs].map((time) => gazePenDistance(protocol, time)) : []),
      ...(shown.withZone && gaze ? [areaAt(protocol.areas, gaze.from) + 1] : []),
      ...(marksZero ? [tablet ? Number(tablet.beforeFirstTouch ?? false) : null] : []),
    ];
    return { timeMs: startMs, cells };
  });
  const columns = [
    ...pen.map(([field, heading]) => (field === 'pressure' ? heading : `${heading}_T`)),
    ...eye.map(([, heading]) => `${heading}_E`),
    ...(withDistance ? ['Dist_T_E_beg', 'Dist_T_E_end'] : []),
    ...(shown.withZone ? ['zone'] : []),
    ...(marksZero ? ['PauseZero'] : []),
  ];
  return { columns, lines };
}

/** A line whenever either track starts an event, with the event then under way on the other. */
export function allEvents(scope: Scope): Lines {
  const [pen, eye] = [scope.events('pen'), scope.protocol.eye ? scope.events('eye') : []];
  const pairs: Pair[] = [];
  for (let [p, e] = [0, 0]; p < pen.length || e < eye.length;) {
    const timeMs = Math.min(pen[p]?.startMs ?? Infinity, eye[e]?.startMs ?? Infinity);
    const current = (events: WritingEvent[], next: number): WritingEvent | undefined =>
      events[next]?.startMs === timeMs
        ? events[next]
        : events[next - 1]?.endMs > timeMs
          ? events[next - 1]
          : undefined;
    pairs.push([current(pen, p), current(eye, e)]);
    if (pen[p]?.startMs === timeMs) p++;
    if (eye[e]?.startMs === timeMs) e++;
  }
  return listing(scope, pairs, { pen: true, eye: scope.protocol.eye !== undefined });
}

/** Which of the eye's events an extraction is about. */
export interface EyeSelection {
  fixationsOnly?: boolean;
  inAreas?: boolean;
  duringPauses?: boolean;
}

/** The chosen eye events, each with the pause that it falls in if that is asked for. */
export function eyePairs(
  scope: Scope,
  selection: EyeSelection,
): [WritingEvent | undefined, WritingEvent][] {
  const eye = scope
    .events('eye')
    .filter(
      (event) =>
        (!selection.fixationsOnly || isStop(event)) &&
        (!selection.inAreas || areaAt(scope.protocol.areas, event.from) >= 0),
    );
  if (!selection.duringPauses) return eye.map((event) => [undefined, event]);
  return scope
    .events('pen')
    .filter(isStop)
    .flatMap((pause) =>
      during(eye, pause).map((event): [WritingEvent, WritingEvent] => [pause, event]),
    );
}

export function eyeListing(scope: Scope, selection: EyeSelection): Lines {
  return listing(scope, eyePairs(scope, selection), {
    pen: selection.duringPauses,
    pauses: selection.duringPauses,
    eye: true,
    withZone: selection.inAreas,
  });
}

/** Every pause with each fixation that it shares time with; and alone, those of either kind that share none. */
export function pausesAndFixations(scope: Scope): Lines {
  const pairs: Pair[] = eyePairs(scope, { fixationsOnly: true, duringPauses: true });
  const paired = new Set(pairs.flat().map((event) => `${event?.category} ${event?.number}`));
  const alone = (event: WritingEvent): boolean =>
    isStop(event) && !paired.has(`${event.category} ${event.number}`);
  const all = pairs.concat(
    scope
      .events('pen')
      .filter(alone)
      .map((event): Pair => [event]),
    scope
      .events('eye')
      .filter(alone)
      .map((event): Pair => [undefined, event]),
  );
  const { columns, lines } = listing(scope, all, { pen: true, eye: true, pauses: true });
  return { columns, lines: lines.sort((a, b) => a.timeMs - b.timeMs) };
}

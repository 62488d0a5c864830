import {
  DuctusError,
  extent,
  MM_PER_INCH,
  type Point,
  type Raster,
  requirePixels,
  requirePositive,
} from '@ductus/core';
import type { GraphicDocument, PageElement } from '@ductus/figures';
import { similarityTransform, transformPoint } from '@ductus/imaging';
import { requireNumber, requirePoints, squareDpi } from '../checks.js';
import { assignSlots, type Side, SIDES, type Slot, slotsAround } from '../prints/leaders.js';

/** One picture of a chart. */
export interface ChartPrint {
  /** It needs a `dpi`. */
  image: Raster;
  /** In pixels. The n-th point of one print is paired with the n-th of the other. */
  points: readonly Point[];
  caption?: string;
  /** Turns the picture counter-clockwise, to stand as the other does. */
  angleDeg?: number;
}

/** Options of {@link courtChart}. */
export interface CourtChartOptions {
  title?: string;
  /** A line or two under the title. */
  note?: string;
  /** A few words across the marked pictures. */
  stamp?: string;
  /** Times life size, for both prints. @defaultValue the largest half step, up to 6, that shows every point */
  scale?: number;
  /** Where numbers may stand. @defaultValue all four */
  sides?: readonly Side[];
  /** Numbers run counter-clockwise from the bottom left corner, and not clockwise. */
  counterClockwise?: boolean;
  /** The indices of points that differ, or have no counterpart. They are drawn in blue. */
  differing?: readonly number[];
  /** Of the lines and numbers. @defaultValue red */
  color?: string;
  /** Repeats the pictures without marks, below. @defaultValue true */
  unmarked?: boolean;
  /** A document on whose first A4 page the chart is laid. It takes 24 to 280 mm from the top. */
  template?: GraphicDocument;
}

/** All in mm, on A4. */
const FRAME = { width: 78, height: 96 };
const LAYOUT = { middle: 105, pitch: 96, marked: 32, unmarked: 160, label: 7, margin: 4 };
const NOTE_MM = 18.5;
const DIFFERING_COLOR = '#0050c8';

interface View {
  picture: PageElement;
  points: Point[];
}

/** A print in its frame, with the middle of its points in the middle. */
function viewOf({ image, points, angleDeg = 0 }: ChartPrint, scale: number): View {
  const dpi = squareDpi(image, 'A print');
  if (!dpi)
    throw new DuctusError(
      'missing-scale',
      'A chart shows its prints at one scale, so each needs its dpi; calibrate it.',
    );
  const origin = { x: 0, y: 0 };
  const turn = similarityTransform(
    requireNumber(angleDeg, 'angleDeg'),
    (scale * MM_PER_INCH) / dpi,
    { x: -0.5, y: -0.5 },
    origin,
  );
  const turned = points.map((point) => transformPoint(point, turn));
  const [x, y] = (
    [
      ['x', FRAME.width],
      ['y', FRAME.height],
    ] as const
  ).map(([axis, side]) => {
    const [least, most] = extent(turned.map((point) => point[axis]));
    return (side - least - most) / 2;
  });
  return {
    picture: {
      type: 'group',
      x,
      y,
      angleDeg,
      elements: [{ type: 'image', ...origin, image, scale }],
    },
    points: turned.map((point) => ({ x: point.x + x, y: point.y + y })),
  };
}

const showsAll = (prints: readonly ChartPrint[], scale: number, margin: number): boolean =>
  prints.every((print) => viewOf(print, scale).points.every(({ x, y }) => Math.min(x, y) > margin));

function checkPrints(prints: readonly ChartPrint[]): void {
  if (
    prints.length < 1 ||
    prints.length > 2 ||
    prints[0].points?.length !== prints.at(-1)?.points?.length
  )
    throw new DuctusError(
      'invalid-argument',
      'A chart takes one print, or two with as many points each.',
    );
  for (const { image, points } of prints) {
    requirePixels(image);
    for (const { x, y } of requirePoints(points, 'A chart', 1)) {
      requireNumber(x, "A point's x", -0.5, image.width - 0.5);
      requireNumber(y, "A point's y", -0.5, image.height - 0.5);
    }
  }
}

function leader(point: Point, slot: Slot, number: number, color: string): PageElement[] {
  const { label } = LAYOUT;
  const [across, down] = { left: [1, 0.5], top: [0.5, 0.9], right: [0, 0.5], bottom: [0.5, 0.1] }[
    slot.side
  ];
  return [
    { type: 'line', points: [point, { x: slot.x, y: slot.y }], start: 'dot', stroke: { color } },
    {
      type: 'text',
      text: String(number),
      ...{ x: slot.x - across * label, y: slot.y - down * label, width: label, height: label },
      ...{ color, sizePt: 9, align: 'center', verticalAlign: 'middle' },
    },
  ];
}

const caption = (text: string, x: number, y: number, width: number): PageElement => ({
  type: 'text',
  text,
  x,
  y,
  width,
  sizePt: 8,
  align: 'center',
});

const stampOf = (text: string): PageElement => ({
  type: 'group',
  x: 20,
  y: LAYOUT.marked + FRAME.height - 20,
  angleDeg: 20,
  elements: [
    {
      type: 'rectangle',
      x: 0,
      y: 0,
      width: 176,
      height: 14,
      fill: '#fff',
      stroke: { color: '#d00000' },
    },
    {
      type: 'text',
      text,
      x: 0,
      y: 0,
      width: 176,
      height: 14,
      sizePt: 24,
      bold: true,
      color: '#d00000',
      align: 'center',
      verticalAlign: 'middle',
    },
  ],
});

/**
 * The chart for court: one print, or two at one scale, with numbered leader lines that do not
 * cross. `numbers` gives each point's number. Draw it with `documentToSvg` or `documentToPdf`.
 *
 * @example
 * const { document } = courtChart([{ image: mark, points: onMark }, { image: known, points: onKnown }]);
 */
export function courtChart(
  prints: readonly ChartPrint[],
  options: CourtChartOptions = {},
): { document: GraphicDocument; numbers: number[]; scale: number } {
  const { title, template, color = '#d00000', differing = [] } = options;
  checkPrints(prints);
  const steps = [6, 5.5, 5, 4.5, 4, 3.5, 3, 2.5, 2, 1.5, 1, 0.5];
  const scale = requirePositive(
    options.scale ?? steps.find((step) => showsAll(prints, step, LAYOUT.margin)) ?? 0.25,
    'scale',
  );
  if (!showsAll(prints, scale, 0))
    throw new DuctusError(
      'invalid-argument',
      `At ${scale} times life size the points do not fit in the frame.`,
    );
  const views = prints.map((print) => viewOf(print, scale));
  const slots = slotsAround(FRAME, options.sides ?? SIDES, LAYOUT.label);
  const chosen = assignSlots(
    views.map(({ points }) => points),
    slots,
    LAYOUT.label,
  );
  const numbers = chosen[0].map(
    (slot) =>
      chosen[0].filter((other) => (options.counterClockwise ? other >= slot : other <= slot))
        .length,
  );
  const elements = views.flatMap(({ picture, points }, side): PageElement[] => {
    const x = LAYOUT.middle + (side - (views.length - 1) / 2) * LAYOUT.pitch - FRAME.width / 2;
    const frame = (y: number): PageElement => ({
      type: 'group',
      x,
      y,
      ...FRAME,
      stroke: {},
      elements: [picture],
    });
    const leaders = points.flatMap((point, k) =>
      leader(
        point,
        slots[chosen[side][k]],
        numbers[k],
        differing.includes(k) ? DIFFERING_COLOR : color,
      ),
    );
    return [
      frame(LAYOUT.marked),
      { type: 'group', x, y: LAYOUT.marked, elements: leaders },
      caption(prints[side].caption ?? '', x, LAYOUT.marked + FRAME.height + 8, FRAME.width),
      ...(options.unmarked === false ? [] : [frame(LAYOUT.unmarked)]),
    ];
  });
  const foot = (options.unmarked === false ? LAYOUT.unmarked : LAYOUT.unmarked + FRAME.height) + 8;
  const bar = [-2.5, 2.5].map((mm) => ({ x: LAYOUT.middle + mm * scale, y: foot }));
  elements.push(
    { type: 'line', points: bar, start: 'bar', end: 'bar' },
    caption(`5 mm. Scale ${scale}:1 when printed at 100%.`, 15, foot + 2, 180),
  );
  if (title)
    elements.push({
      type: 'text',
      text: title,
      x: 15,
      y: 12,
      width: 180,
      sizePt: 13,
      bold: true,
      align: 'center',
    });
  if (options.note) elements.push(caption(options.note, 15, NOTE_MM, 180));
  if (options.stamp) elements.push(stampOf(options.stamp));
  const [first = { elements: [] }, ...rest] = template?.pages ?? [];
  const pages = [{ ...first, elements: [...first.elements, ...elements] }, ...rest];
  return { document: { ...template, ...(title && { title }), pages }, numbers, scale };
}

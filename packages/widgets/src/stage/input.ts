import { clamp, distance, type Point } from '@ductus/core';

/** What pointers and keys move: a canvas with a view. */
interface Viewport {
  readonly canvas: HTMLCanvasElement;
  width: number;
  height: number;
  cursor?: Point;
  toWorld(point: Point): Point;
  fit(): void;
  pan(dx: number, dy: number): void;
  zoom(factor: number, around?: Point): void;
  redraw(): void;
}

/** What a tool does from press to release. */
export interface Drag {
  move(point: Point): void;
  end?(): void;
}

/** What an element does with a person's actions. Points are in its world. */
export interface Gestures {
  /** Without a drag in answer, the view is panned. */
  press?(point: Point): Drag | undefined;
  /** A press and release in one place. */
  tap?(point: Point): void;
  hover?(point: Point): void;
  /** Says whether it took the key. */
  key?(event: KeyboardEvent): boolean;
}

/** A hand moves this far without meaning to. */
const TAP_PX = 4;
const ARROWS: Partial<Record<string, number[]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const ZOOMS: Partial<Record<string, number>> = { '+': 1.5, '=': 1.5, '-': 1 / 1.5 };

function listenToPointers(stage: Viewport, gestures: Gestures): void {
  const { canvas } = stage;
  const pointers = new Map<number, Point>();
  let press: { at: Point; drag?: Drag; hasMoved: boolean } | undefined;
  const placeOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { left, top } = canvas.getBoundingClientRect();
    return { x: clientX - left - canvas.clientLeft, y: clientY - top - canvas.clientTop };
  };

  canvas.addEventListener('pointerdown', (event) => {
    if (event.button === 2) return;
    const at = placeOf(event);
    if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, at);
    stage.cursor = undefined;
    if (press?.hasMoved) press.drag?.end?.();
    const onlyPans = pointers.size > 1 || event.button === 1 || event.shiftKey;
    press = {
      at,
      hasMoved: onlyPans,
      drag: onlyPans ? undefined : gestures.press?.(stage.toWorld(at)),
    };
  });
  canvas.addEventListener('pointermove', (event) => {
    const [at, before] = [placeOf(event), pointers.get(event.pointerId)];
    if (!press || !before) return gestures.hover?.(stage.toWorld(at));
    if (!press.hasMoved && distance(at, press.at) < TAP_PX) return;
    press.hasMoved = true;
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    pointers.set(event.pointerId, at);
    if (other) stage.zoom(distance(at, other) / (distance(before, other) || 1), other);
    if (press.drag) press.drag.move(stage.toWorld(at));
    else stage.pan((at.x - before.x) / pointers.size, (at.y - before.y) / pointers.size);
  });
  for (const type of ['pointerup', 'pointercancel'] as const) {
    canvas.addEventListener(type, (event) => {
      if (!pointers.delete(event.pointerId) || !press || pointers.size > 0) return;
      if (press.hasMoved) press.drag?.end?.();
      else if (type === 'pointerup') gestures.tap?.(stage.toWorld(press.at));
      press = undefined;
    });
  }
  canvas.addEventListener(
    'wheel',
    (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : 30);
      // A pinch on a touchpad arrives as a small wheel event with Ctrl.
      stage.zoom(
        Math.exp(-clamp(pixels * (event.ctrlKey ? 5 : 1), -300, 300) / 400),
        placeOf(event),
      );
    },
    { passive: false },
  );
}

/** The keyboard has a cursor that works the same tools as a pointer. */
function listenToKeys(stage: Viewport, gestures: Gestures): void {
  let drag: Drag | undefined;
  const release = (): void => {
    drag?.end?.();
    drag = undefined;
  };
  function took(event: KeyboardEvent): boolean {
    const { key } = event;
    if (gestures.key?.(event)) return true;
    if (event.ctrlKey || event.metaKey) return false;
    const cursor = stage.cursor ?? { x: stage.width / 2, y: stage.height / 2 };
    const [arrow, zoom] = [ARROWS[key], ZOOMS[key]];
    if (arrow && event.shiftKey) stage.pan(-40 * arrow[0], -40 * arrow[1]);
    else if (arrow) {
      const step = event.repeat ? 8 : 1;
      stage.cursor = {
        x: clamp(cursor.x + step * arrow[0], 0, stage.width),
        y: clamp(cursor.y + step * arrow[1], 0, stage.height),
      };
      (drag?.move ?? gestures.hover)?.(stage.toWorld(stage.cursor));
    } else if (zoom) stage.zoom(zoom);
    else if (key === '0') stage.fit();
    else if (key !== 'Enter' && key !== ' ') return false;
    else if (drag) release();
    else if (key === ' ') drag = gestures.press?.(stage.toWorld((stage.cursor = cursor)));
    else gestures.tap?.(stage.toWorld((stage.cursor = cursor)));
    return true;
  }
  stage.canvas.addEventListener('keydown', (event) => {
    if (!took(event)) return;
    event.preventDefault();
    stage.redraw();
  });
  stage.canvas.addEventListener('blur', () => {
    release();
    stage.cursor = undefined;
    stage.redraw();
  });
}

export function listenTo(stage: Viewport, gestures: Gestures): void {
  listenToPointers(stage, gestures);
  listenToKeys(stage, gestures);
}

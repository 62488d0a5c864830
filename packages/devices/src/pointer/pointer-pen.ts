import { requirePositive } from '@ductus/core';
import { penAway, penGeometry } from '../sources/samples.js';
import { createSource, type Source } from '../sources/source.js';

/** Options of {@link pointerPen}. */
export interface PointerPenOptions {
  /** Add `mouse` or `touch` to draw without a pen. @defaultValue `['pen']`, which ignores a resting palm */
  pointerTypes?: ('pen' | 'mouse' | 'touch')[];
  /** CSS pixels per mm, as measured on the screen: a browser does not know it. */
  pxPerMm?: number;
}

// Bits of `buttons`, from the Pointer Events specification.
const TIP = 1;
const BARREL = 2;
const ERASER = 32;

/**
 * Reads a pen over an element, in CSS pixels from its top left corner. Coalesced events are
 * unpacked, so samples come at the pen's rate and not the screen's.
 *
 * @example
 * const recording = await record({ pen: pointerPen(canvas) }, { stop: { penUpMs: 2000 } });
 */
export function pointerPen(
  element: HTMLElement | SVGElement,
  options: PointerPenOptions = {},
): Source<'pen'> {
  const { pointerTypes = ['pen'], pxPerMm } = options;
  const scale = pxPerMm === undefined ? undefined : requirePositive(pxPerMm, 'pxPerMm');
  const { width, height } = element.getBoundingClientRect();
  const geometry = penGeometry([0, width], [0, height], scale ? { x: scale, y: scale } : undefined);
  const listening = new AbortController();
  const { touchAction } = element.style;
  const { source, sink } = createSource(
    { kind: 'pen', name: 'Pointer Events', unit: 'px', ...geometry, pressureMax: 1, tilt: true },
    () => {
      listening.abort();
      element.style.touchAction = touchAction;
    },
  );
  let drawingId: number | undefined;

  function report(event: PointerEvent): void {
    const { left, top } = element.getBoundingClientRect();
    // Only secure contexts have coalesced events.
    if (!event.getCoalescedEvents)
      sink.warn('frame-rate', 'This page gets one sample per frame; serve it over HTTPS.');
    const coalesced = event.getCoalescedEvents?.() ?? [];
    for (const each of coalesced.length > 0 ? coalesced : [event]) {
      const { timeStamp, clientX, clientY, pressure, buttons, tiltX, tiltY } = each;
      // While the barrel button is held, some systems report it in place of the tip.
      const pressesWithBarrel =
        event.pointerType === 'pen' && (buttons & BARREL) !== 0 && pressure > 0;
      sink.push({
        timeMs: timeStamp,
        x: clientX - left,
        y: clientY - top,
        pressure,
        down: (buttons & (TIP | ERASER)) !== 0 || pressesWithBarrel,
        inRange: true,
        eraser: (buttons & ERASER) !== 0,
        ...(event.pointerType === 'pen' && { tiltXDeg: tiltX, tiltYDeg: tiltY }),
      });
    }
  }

  function handle(event: PointerEvent): void {
    const { type, pointerId, pointerType, timeStamp } = event;
    if (!pointerTypes.some((wanted) => wanted === pointerType)) return;
    if (drawingId !== undefined && pointerId !== drawingId) return;
    if (type === 'pointerleave' || type === 'pointercancel') sink.push(penAway(timeStamp));
    else report(event);
    if (type !== 'pointermove') drawingId = type === 'pointerdown' ? pointerId : undefined;
    // Capture keeps a stroke that runs over the edge. A made-up event has no pointer to capture.
    if (type === 'pointerdown' && event.isTrusted) element.setPointerCapture(pointerId);
  }

  // Otherwise the browser takes a stroke for scrolling, and cancels it.
  element.style.touchAction = 'none';
  for (const type of ['pointerdown', 'pointermove', 'pointerup', 'pointerleave', 'pointercancel'])
    element.addEventListener(type, handle as EventListener, { signal: listening.signal });
  // The barrel button would open a menu over the page.
  const keepMenuShut = (event: Event): void => {
    if ((event as PointerEvent).pointerType === 'pen') event.preventDefault();
  };
  element.addEventListener('contextmenu', keepMenuShut, { signal: listening.signal });
  return source;
}

import type { Point } from '@ductus/core';
import { button, canvasOf, element, ROW, strokeLine } from '../../dom/elements.js';
import { call } from '../../dom/remote-files.js';
import type { BoardClient } from '../live/client.js';
import type { BoardView } from '../live/messages.js';
import { paintOf } from '../study/colors.js';
import type { WhiteboardOptions } from '../study/options.js';
import { paintBoard, paintOverlay } from './paint.js';

/** The part of the page in which subjects draw or type. */
export interface Editor {
  area: HTMLElement;
  tools(view: BoardView): Node[];
  paint(view: BoardView): void;
}

/** The bit of `PointerEvent.buttons` for a pen's eraser end. */
const ERASER_END = 32;

export function drawEditor(
  client: BoardClient,
  options: WhiteboardOptions,
  onChange: () => void,
  onFault: (thrown: unknown) => void,
): Editor {
  const context = canvasOf(options.editorWidth, options.editorHeight);
  const { canvas } = context;
  canvas.style.cssText = 'display:block;max-width:100%;touch-action:none;cursor:crosshair';
  let chosen: { round: number; color: string } | undefined;
  let overlay: ImageBitmap | undefined;
  let drawingPointer: number | undefined;
  const colorIn = (view: BoardView): string =>
    chosen?.round === view.round ? chosen.color : view.palette[view.firstColor];
  const pointOf = ({ clientX, clientY }: PointerEvent): Point => {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    return {
      x: ((clientX - left) * canvas.width) / width,
      y: ((clientY - top) * canvas.height) / height,
    };
  };

  canvas.onpointerdown = (event) => {
    if (!client.view || drawingPointer !== undefined) return;
    const erases = event.buttons & ERASER_END || (event.shiftKey && !options.mouseErase);
    canvas.setPointerCapture((drawingPointer = event.pointerId));
    client.penDown(
      pointOf(event),
      erases ? options.backgroundColor : colorIn(client.view),
      event.timeStamp,
    );
  };
  canvas.onpointermove = (event) => {
    if (drawingPointer === undefined) client.penMove(pointOf(event), event.timeStamp);
    if (event.pointerId !== drawingPointer) return;
    // Browsers give the samples between frames on secure pages only.
    const between = event.getCoalescedEvents?.() ?? [];
    for (const each of between.length > 0 ? between : [event])
      client.penMove(pointOf(each), each.timeStamp);
  };
  canvas.onpointerup = canvas.onpointercancel = ({ pointerId, timeStamp }) => {
    if (pointerId === drawingPointer) drawingPointer = void client.penUp(timeStamp);
  };
  canvas.oncontextmenu = (event) => event.preventDefault();
  if (options.backgroundImageName !== 'null')
    call(client.link, 'overlay')
      .then(async (bytes) => void (overlay = await createImageBitmap(new Blob([bytes]))))
      .then(onChange, onFault);

  function swatch(view: BoardView, color: string, label: string): HTMLElement {
    const made = button(label, () => {
      chosen = { round: view.round, color };
      onChange();
    });
    const isChosen = color === colorIn(view);
    Object.assign(made, { ariaLabel: label || color, ariaPressed: String(isChosen) });
    made.style.cssText += `;min-width:40px;height:32px;background:${paintOf(color)};border:1px solid #000;outline:${isChosen ? '3px solid #fff' : 'none'}`;
    return made;
  }

  return {
    area: canvas,
    tools: (view) => [
      ...view.palette.map((color) => swatch(view, color, '')),
      ...(options.mouseErase ? [swatch(view, options.backgroundColor, 'Erase')] : []),
    ],
    paint(view) {
      paintBoard(context, client.strokes, view.options);
      if (overlay) paintOverlay(context, overlay, view.options);
      if (!client.pointer) return;
      const { x, y } = client.pointer;
      strokeLine(
        context,
        [
          { x: x + 12, y: y + 4 },
          { x, y },
          { x: x + 4, y: y + 12 },
          { x, y },
          { x: x + 16, y: y + 16 },
        ],
        2,
        '#444444',
      );
    },
  };
}

export function textEditor(client: BoardClient, options: WhiteboardOptions): Editor {
  const css = `flex:1;resize:none;font:inherit;background:${paintOf(options.backgroundColor)}`;
  const own = element('textarea', {
    ariaLabel: 'Your text',
    placeholder: 'Your text',
    maxLength: 10_000,
    css,
    oninput: () => client.write(own.value),
  });
  const theirs = element('textarea', {
    ariaLabel: "Your partner's text",
    placeholder: "Your partner's text",
    readOnly: true,
    css,
  });
  return {
    area: element(
      'div',
      { css: `${ROW}align-items:stretch;height:${options.editorHeight}px` },
      own,
      theirs,
    ),
    tools: () => [],
    paint(view) {
      own.readOnly = !view.canDraw;
      if (own.value !== client.texts.local) own.value = client.texts.local;
      theirs.value = client.texts.remote;
    },
  };
}

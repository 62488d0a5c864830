import { toRadians } from '@ductus/core';
import { strokeLine } from '../../dom/elements.js';
import { type BoardStroke, byStart, widthOf } from '../log/log.js';
import { paintOf } from '../study/colors.js';
import type { WhiteboardOptions } from '../study/options.js';

/** Paints a board's background, lines and dividers. */
export function paintBoard(
  context: CanvasRenderingContext2D,
  strokes: readonly BoardStroke[],
  options: WhiteboardOptions,
): void {
  const { editorWidth: width, editorHeight: height, dividerWidth, drawDivider } = options;
  context.fillStyle = paintOf(options.backgroundColor);
  context.fillRect(0, 0, width, height);
  for (const stroke of strokes.toSorted(byStart))
    strokeLine(context, stroke.points, widthOf(stroke, options), paintOf(stroke.color));
  context.fillStyle = paintOf(options.edgeColor);
  if (drawDivider && options.divideScreenHorizontal)
    context.fillRect(0, (height - dividerWidth) / 2, width, dividerWidth);
  if (drawDivider && options.divideScreenVertical)
    context.fillRect((width - dividerWidth) / 2, 0, dividerWidth, height);
}

/** The background picture lies over the ink. Where drawing is rotated, it is centred and turns with it. */
export function paintOverlay(
  context: CanvasRenderingContext2D,
  picture: ImageBitmap,
  options: WhiteboardOptions,
): void {
  if (options.rotateDrawing === 0)
    return context.drawImage(picture, options.backgroundImageX, options.backgroundImageY);
  context.translate(options.editorWidth / 2, options.editorHeight / 2);
  if (!options.iControlTask) context.rotate(toRadians(-options.rotateDrawing));
  context.drawImage(picture, -picture.width / 2, -picture.height / 2);
  context.resetTransform();
}

import type { Point } from '@ductus/core';

type Properties<Tag extends keyof HTMLElementTagNameMap> = Partial<
  Omit<HTMLElementTagNameMap[Tag], 'style'>
> & { css?: string };

export const PANEL = 'font:15px/1.4 system-ui,sans-serif;color:#111;';
export const ROW = 'display:flex;flex-wrap:wrap;gap:6px;align-items:center;padding:6px;';

/** Makes an element. Strings become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  { css = '', ...properties }: Properties<Tag> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.style.cssText = css;
  made.append(...children);
  return made;
}

export function button(
  label: string,
  onclick: (event: MouseEvent) => unknown,
  disabled = false,
): HTMLButtonElement {
  return element(
    'button',
    { type: 'button', onclick, disabled, css: 'font:inherit;padding:4px 12px' },
    label,
  );
}

export function select(
  label: string,
  choices: string[],
  value: string,
  onChoose: (value: string) => void,
): HTMLSelectElement {
  const options = choices.map((choice) => new Option(choice, choice, false, choice === value));
  const made = element('select', { ariaLabel: label, css: 'font:inherit' }, ...options);
  made.onchange = () => onChoose(made.value);
  return made;
}

export function table(headings: string[], rows: (Node | string)[][]): HTMLTableElement {
  const row = (tag: 'th' | 'td', cells: (Node | string)[]): HTMLElement =>
    element(
      'tr',
      {},
      ...cells.map((cell) =>
        element(
          tag,
          { css: 'padding:4px 12px;text-align:left;border-bottom:1px solid #ccc' },
          cell,
        ),
      ),
    );
  return element(
    'table',
    { css: 'border-collapse:collapse' },
    row('th', headings),
    ...rows.map((cells) => row('td', cells)),
  );
}

export function canvasOf(width: number, height: number): CanvasRenderingContext2D {
  const context = element('canvas', { width, height }).getContext('2d');
  if (!context) throw new Error('This browser gives no canvas.');
  return context;
}

export function strokeLine(
  context: CanvasRenderingContext2D,
  points: readonly Point[],
  width: number,
  color: string,
): void {
  if (points.length === 0) return;
  Object.assign(context, {
    lineWidth: width,
    strokeStyle: color,
    lineCap: 'round',
    lineJoin: 'round',
  });
  context.beginPath();
  // A line of no length is not drawn, but a dot must be.
  context.moveTo(points[0].x - 0.01, points[0].y);
  for (const { x, y } of points) context.lineTo(x, y);
  context.stroke();
}

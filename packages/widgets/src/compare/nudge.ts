import type { Point } from '@ductus/core';
import type { Affine } from '@ductus/imaging';
import { html, type TemplateResult } from 'lit';
import { button } from '../controls.js';

export const IDENTITY: Affine = [1, 0, 0, 0, 1, 0];

interface Step extends Partial<Point> {
  /** Counter-clockwise as seen, about `centre`. */
  angleDeg?: number;
  centre?: Point;
}

export function nudged(
  [a, b, c, d, e, f]: Affine,
  { x = 0, y = 0, angleDeg = 0, centre = { x: 0, y: 0 } }: Step,
): Affine {
  const moved = new DOMMatrix()
    .translate(centre.x + x, centre.y + y)
    .rotate(-angleDeg)
    .translate(-centre.x, -centre.y)
    .multiply(new DOMMatrix([a, d, b, e, c, f]));
  return [moved.a, moved.c, moved.e, moved.b, moved.d, moved.f];
}

const STEPS: [sign: string, name: string, step: Step][] = [
  ['←', 'Left by a pixel', { x: -1 }],
  ['→', 'Right by a pixel', { x: 1 }],
  ['↑', 'Up by a pixel', { y: -1 }],
  ['↓', 'Down by a pixel', { y: 1 }],
  ['↺', 'Turn left by 0.2°', { angleDeg: 0.2 }],
  ['↻', 'Turn right by 0.2°', { angleDeg: -0.2 }],
];

export const nudgeControls = (nudge: (step: Step) => void): TemplateResult =>
  html`<span class="group"
      >${STEPS.map(([sign, name, step]) => button(sign, () => nudge(step), { name }))}</span
    ><span class="hint">or drag B</span>`;

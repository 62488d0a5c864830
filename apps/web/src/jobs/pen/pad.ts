import type { PenTrace } from '@ductus/core';
import { html, type TemplateResult } from 'lit';
import type { Bench } from '../../shell/page.js';

/** A pad that unfolds. What is written on it takes the place of the file. */
export function pad(
  bench: Pick<Bench<{ written: PenTrace; selection: null }>, 'edit'>,
): TemplateResult {
  const load = async (): Promise<void> => (await import('./pad-element.js')).PadElement.define();
  const write = ({ detail }: CustomEvent<PenTrace>): void =>
    bench.edit({ written: detail.x.length > 0 ? detail : undefined, selection: null });
  return html`<details class="card" @toggle=${load}>
    <summary>Write on a pad</summary>
    <ductus-pad style="--ductus-height: 260px" @ductus-trace=${write}></ductus-pad>
  </details>`;
}

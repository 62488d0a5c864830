import { css } from 'lit';

/** Light or dark by the page's `color-scheme`. */
export const STYLES = css`
  :host {
    --ink: var(--ductus-ink, light-dark(#1c2630, #e3e8ed));
    --muted: var(--ductus-muted, light-dark(#55626f, #a3afbb));
    --line: var(--ductus-line, light-dark(#d3d9df, #36414c));
    --panel: var(--ductus-panel, light-dark(#ffffff, #1a2128));
    --ground: var(--ductus-ground, light-dark(#f7f8fa, #12181e));
    --accent: var(--ductus-accent, light-dark(#00639c, #6cbcf0));
    --warn: var(--ductus-warn, light-dark(#a84700, #ffb36b));
    display: block;
    min-width: 0;
    color: var(--ink);
    background: var(--panel);
    border: 1px solid var(--line);
    border-radius: 8px;
    overflow: hidden;
    font: 0.875rem/1.4 var(--ductus-font, system-ui, sans-serif);
    font-variant-numeric: tabular-nums;
    container-type: inline-size;
  }
  :host([hidden]) {
    display: none;
  }
  * {
    box-sizing: border-box;
  }
  :focus-visible {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
  .bar {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 6px 14px;
    padding: 8px 10px;
  }
  .bar:not(:first-child),
  .note,
  .below {
    border-top: 1px solid var(--line);
  }
  .group {
    display: inline-flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px;
  }
  .end {
    margin-left: auto;
  }
  label {
    display: inline-flex;
    align-items: center;
    gap: 6px;
    color: var(--muted);
  }
  button,
  select,
  input:not([type='range']) {
    min-height: 32px;
    max-width: 100%;
    padding: 0 10px;
    font: inherit;
    color: var(--ink);
    background: var(--panel);
    border: 1px solid var(--line);
    border-radius: 6px;
  }
  button {
    min-width: 32px;
    cursor: pointer;
  }
  button:hover:enabled {
    border-color: var(--accent);
  }
  button:disabled {
    opacity: 0.45;
    cursor: default;
  }
  button[aria-pressed='true'] {
    color: var(--panel);
    background: var(--accent);
    border-color: var(--accent);
  }
  button[aria-pressed='true']:focus-visible {
    outline-offset: 1px;
  }
  input[type='number'] {
    width: 5.5em;
  }
  input[type='range'] {
    width: 7em;
    min-height: 24px;
    accent-color: var(--accent);
  }
  @media (pointer: coarse) {
    button,
    select,
    input:not([type='range']) {
      min-height: 42px;
      min-width: 42px;
    }
  }
  canvas {
    display: block;
    width: 100%;
    height: var(--ductus-height, min(440px, 60vh));
    max-height: 95cqw;
    background: var(--ground);
    border-top: 1px solid var(--line);
    touch-action: none;
    cursor: crosshair;
    /* The end of this transition tells a canvas that the theme has changed. */
    color: var(--ink);
    transition: color 1ms;
  }
  .strip canvas {
    height: var(--strip, 150px);
    background: var(--panel);
  }
  .panes {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 280px), 1fr));
    column-gap: 1px;
    background: var(--line);
  }
  .panes > * {
    min-width: 0;
    background: var(--panel);
  }
  .note {
    margin: 0;
    padding: 6px 10px;
    color: var(--muted);
  }
  .hint {
    color: var(--muted);
  }
  .warn {
    color: var(--warn);
  }
  output {
    color: var(--ink);
  }
  .below {
    overflow-x: auto;
  }
  table {
    width: 100%;
    border-collapse: collapse;
  }
  th,
  td {
    padding: 4px 10px;
    text-align: right;
  }
  th:first-child {
    text-align: left;
  }
  th {
    font-weight: 500;
  }
  thead {
    color: var(--muted);
  }
`;

import { clamp } from '@ductus/core';
import { button, element, ROW, select } from './elements.js';

export interface Player {
  controls: HTMLElement;
  readonly timeMs: number;
  /** Jumps, and stops playing. */
  seek(timeMs: number): void;
}

/** Play, pause, speed, a slider and a time box. `draw` is called for each time that is shown. */
export function player(durationMs: number, draw: (timeMs: number) => void): Player {
  let [timeMs, speed, frame] = [0, 1, 0];
  const limits = { min: '0', max: String(Math.ceil(durationMs)), value: '0' };
  const slider = element('input', {
    type: 'range',
    ...limits,
    ariaLabel: 'Position',
    css: 'flex:1',
  });
  const box = element('input', {
    type: 'number',
    ...limits,
    ariaLabel: 'Time in ms',
    css: 'width:6em;font:inherit',
  });
  function show(atMs: number): void {
    timeMs = clamp(atMs || 0, 0, durationMs);
    slider.value = box.value = String(Math.round(timeMs));
    draw(timeMs);
  }
  function seek(atMs: number): void {
    cancelAnimationFrame(frame);
    [frame, play.textContent] = [0, 'Play'];
    show(atMs);
  }
  function advance(lastMs: number): void {
    frame = requestAnimationFrame((nowMs) => {
      const nextMs = timeMs + speed * Math.max(0, nowMs - lastMs);
      if (nextMs >= durationMs || !play.isConnected) return seek(nextMs);
      show(nextMs);
      advance(nowMs);
    });
  }
  const play = button('Play', () => {
    if (frame) return seek(timeMs);
    if (timeMs >= durationMs) show(0);
    play.textContent = 'Pause';
    advance(performance.now());
  });
  slider.oninput = () => seek(slider.valueAsNumber);
  box.onchange = () => seek(box.valueAsNumber);
  const speeds = select(
    'Speed',
    ['0.25×', '0.5×', '1×', '2×', '4×'],
    '1×',
    (text) => (speed = parseFloat(text)),
  );
  return {
    controls: element('div', { css: ROW }, play, speeds, slider, box, 'ms'),
    get timeMs() {
      return timeMs;
    },
    seek,
  };
}

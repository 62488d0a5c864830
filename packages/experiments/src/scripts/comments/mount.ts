import { extent, messageOf, type PenTrace } from '@ductus/core';
import { button, canvasOf, element, PANEL, ROW, strokeLine, table } from '../../dom/elements.js';
import { openMicrophone } from '../../dom/microphone.js';
import { player } from '../../dom/player.js';
import { type Comment, Comments, type CommentsOptions, type Replay, replayOf } from './comments.js';

const [WIDTH, HEIGHT, MARGIN] = [900, 500, 20];

function replayView({ strokes }: Replay): {
  canvas: HTMLCanvasElement;
  draw(timeMs: number): void;
} {
  const context = canvasOf(WIDTH, HEIGHT);
  const [[left, right], [top, bottom]] = (['x', 'y'] as const).map((axis) =>
    extent(strokes.flat().map((point) => point[axis])),
  );
  const scale = Math.min(
    (WIDTH - 2 * MARGIN) / (right - left || 1),
    (HEIGHT - 2 * MARGIN) / (bottom - top || 1),
  );
  const lines = strokes.map((stroke) =>
    stroke.map(({ x, y, timeMs }) => ({
      x: MARGIN + scale * (x - left),
      y: MARGIN + scale * (y - top),
      timeMs,
    })),
  );
  context.canvas.style.cssText = 'max-width:100%;border:1px solid #999;background:#fff';
  return {
    canvas: context.canvas,
    draw(timeMs) {
      context.clearRect(0, 0, WIDTH, HEIGHT);
      for (const line of lines) strokeLine(context, line, 1, '#DDDDDD');
      for (const line of lines)
        strokeLine(
          context,
          line.filter((point) => point.timeMs <= timeMs),
          2,
          '#000000',
        );
    },
  };
}

export async function mountReplay(
  container: HTMLElement,
  replay: Replay,
  options: CommentsOptions,
): Promise<Comments> {
  const comments = await Comments.open(options);
  const view = replayView(replay);
  const clock = player(replay.endMs - replay.startMs, (timeMs) =>
    view.draw(replay.startMs + timeMs),
  );
  const [list, fault, sound] = [
    element('div'),
    element('p', { role: 'alert' }),
    element('audio', { controls: true }),
  ];
  const label = element('input', { ariaLabel: 'Label', placeholder: 'Label', css: 'font:inherit' });
  const attempt = (work: () => Promise<unknown>) => () =>
    work().then(showList, (cause: unknown) => (fault.textContent = messageOf(cause)));

  async function listen({ file }: Comment): Promise<void> {
    URL.revokeObjectURL(sound.src);
    sound.src = URL.createObjectURL(
      new Blob([(await options.files.read(file)).slice()], { type: 'audio/wav' }),
    );
    await sound.play();
  }
  function showList(): void {
    const rows = comments.list.map((comment) => {
      const name = element('input', {
        value: comment.label,
        ariaLabel: `Label of ${comment.file}`,
        css: 'font:inherit',
      });
      name.onchange = attempt(() => comments.rename(comment.file, name.value));
      return [
        button(`${comment.timeMs} ms`, () => clock.seek(comment.timeMs - replay.startMs)),
        name,
        button(
          'Listen',
          attempt(() => listen(comment)),
        ),
        button(
          'Delete',
          attempt(() => comments.remove(comment.file)),
        ),
      ];
    });
    list.replaceChildren(table(['Moment', 'Label', '', ''], rows));
  }
  async function speak(): Promise<void> {
    const timeMs = replay.startMs + clock.timeMs;
    record.disabled = true;
    try {
      const microphone = await openMicrophone();
      const finish = microphone.start();
      await new Promise((onclick) => Object.assign(stop, { onclick, disabled: false }));
      await Promise.all([comments.add(timeMs, label.value, finish()), microphone.close()]);
      label.value = '';
    } finally {
      [record.disabled, stop.disabled] = [false, true];
    }
  }
  const record = button('Record', attempt(speak));
  const stop = button('Stop', () => undefined, true);
  const tools = element('div', { css: ROW }, record, stop, label, sound);
  container.append(
    element(
      'div',
      { css: `${PANEL}max-width:${WIDTH}px` },
      view.canvas,
      clock.controls,
      tools,
      fault,
      list,
    ),
  );
  clock.seek(0);
  showList();
  return comments;
}

/**
 * Replays a recording in an element, and records spoken comments on its moments.
 *
 * @example
 * await mountComments(document.body, trace, { files: memoryFiles(), name: 'P01_copy' });
 */
export async function mountComments(
  container: HTMLElement,
  trace: PenTrace,
  options: CommentsOptions,
): Promise<Comments> {
  return mountReplay(container, replayOf(trace), options);
}

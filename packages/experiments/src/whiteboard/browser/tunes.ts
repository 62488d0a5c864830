import { button, element } from '../../dom/elements.js';
import { call } from '../../dom/remote-files.js';
import type { BoardClient } from '../live/client.js';
import type { BoardView } from '../live/messages.js';

/** The buttons that play an item's pieces. `controls` stops the music when the item has changed. */
export function tunePlayer(
  client: BoardClient,
  onFault: (thrown: unknown) => void,
): { controls(view: BoardView): Node[]; stop(): void } {
  const audio = new Audio();
  const volume = element('input', {
    type: 'range',
    ariaLabel: 'Volume',
    value: '100',
    oninput: () => (audio.volume = volume.valueAsNumber / 100),
  });
  let [turn, item] = [0, ''];
  function stop(): void {
    turn++;
    audio.pause();
    URL.revokeObjectURL(audio.src);
  }
  async function play(index: number): Promise<void> {
    stop();
    const mine = turn;
    const bytes = await call(client.link, 'tune', { index: String(index) });
    if (mine !== turn) return;
    audio.src = URL.createObjectURL(new Blob([bytes]));
    await audio.play().then(
      () => client.played(index),
      (thrown: unknown) => mine === turn && onFault(thrown),
    );
  }
  return {
    stop,
    controls(view) {
      const current = `${view.round} ${view.item} ${view.phase}`;
      if (current !== item) stop();
      item = current;
      if (view.tunes === 0) return [];
      const plays = Array.from({ length: view.tunes }, (_, i) =>
        button(view.tunes > 1 ? `Play ${i + 1}` : 'Play', () => play(i).catch(onFault)),
      );
      return [...plays, button('Stop', stop), ...(view.options.showVolumeScale ? [volume] : [])];
    },
  };
}

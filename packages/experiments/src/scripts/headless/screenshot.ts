import { parseHexColor, type Raster, whiteLevel } from '@ductus/core';
import { blankRaster, drawLine } from '../../sketch.js';
import type { Scene } from '../run/host.js';

/** The display's background, pictures, ink and sensor patch. Without a browser there are no fonts, so no text. */
export function screenshot(
  scene: Scene,
  pictures: ReadonlyMap<string, Raster>,
): Raster<Uint8Array> {
  const screen = blankRaster(scene.width, scene.height, scene.background);
  for (const stimulus of scene.stimuli) {
    const picture = stimulus.kind === 'picture' && pictures.get(stimulus.path);
    if (!picture) continue;
    const { width, height, channels, data } = picture;
    const scale = 255 / whiteLevel(picture);
    for (let y = Math.max(0, -stimulus.y); y < Math.min(height, scene.height - stimulus.y); y++) {
      for (let x = Math.max(0, -stimulus.x); x < Math.min(width, scene.width - stimulus.x); x++) {
        const at = 3 * ((y + stimulus.y) * scene.width + x + stimulus.x);
        for (let c = 0; c < 3; c++)
          screen.data[at + c] = scale * data[(y * width + x) * channels + (c % channels)];
      }
    }
  }
  for (const { from, to, width, color } of scene.ink) drawLine(screen, [from, to], width, color);
  for (const patch of scene.stimuli.filter((stimulus) => stimulus.kind === 'patch')) {
    const rgb = parseHexColor(patch.color);
    for (let y = Math.max(0, patch.y); y < Math.min(scene.height, patch.y + patch.height); y++)
      for (let x = Math.max(0, patch.x); x < Math.min(scene.width, patch.x + patch.width); x++)
        screen.data.set(rgb, 3 * (y * scene.width + x));
  }
  return screen;
}

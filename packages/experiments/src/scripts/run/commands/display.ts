import { clamp, DuctusError, type Raster } from '@ductus/core';
import { writeBmp } from '../../../media/bmp.js';
import { withExtension } from '../../study/folders.js';
import type { Corners } from '../../study/settings.js';
import type { Handlers } from '../flow.js';
import type { SceneMask } from '../host.js';
import { boxOf, type Session } from '../session.js';
import { saveFile } from './recording.js';

function cropped(raster: Raster<Uint8Array>, corners: Corners): Raster<Uint8Array> {
  const limits = [raster.width, raster.height];
  const { x, y, width, height } = boxOf(
    corners.map((at, i) => clamp(at, 0, limits[i % 2])) as Corners,
  );
  if (width * height === 0)
    throw new DuctusError('invalid-argument', 'This area holds nothing of the display.');
  const data = new Uint8Array(width * height * 3);
  for (let row = 0; row < height; row++) {
    const from = ((y + row) * raster.width + x) * 3;
    data.set(raster.data.subarray(from, from + width * 3), row * width * 3);
  }
  return { width, height, channels: 3, data };
}

async function saveScreen(session: Session, name: string, ...corners: number[]): Promise<void> {
  const screen = await session.host.capture(session.stage.scene);
  const path = await session.folders.target(withExtension(name, '.bmp'), 'stimuli');
  await saveFile(
    session,
    path,
    writeBmp(corners.length > 0 ? cropped(screen, corners as Corners) : screen),
  );
  session.log('SaveScreenToBMP', path);
  await session.journal.settle();
}

/** The commands that set how the display and the ink look. */
export const DISPLAY_COMMANDS: Handlers<Session> = {
  // Every change is drawn in step with the display already.
  ActivateOpenGL: () => undefined,
  SetDisplayWindowCoord({ stage }, ...corners: Corners) {
    const { width, height } = boxOf(corners);
    if (!(Math.min(width, height) > 0 && Math.max(width, height) <= 8192))
      throw new DuctusError('invalid-argument', 'A display is 1 to 8192 pixels wide and high.');
    Object.assign(stage.scene, { width, height });
    stage.change(['SetDisplayWindowCoord', ...corners]);
  },
  SetBackgroundColor({ stage }, color: string) {
    stage.scene.background = color;
    stage.clearInk();
    stage.change();
  },
  SetFont: ({ stage }, name: string, sizePt: number, color: string, background: string) =>
    (stage.font = { name, sizePt, color, background }),
  SaveScreenToBMP: saveScreen,
  SaveScreenAreaToBMP: saveScreen,
  SetLightSensorPosition: (session, ...corners: Corners) => (session.sensor = boxOf(corners)),

  async SetUnmaskFile({ stage, feedback }, file: string) {
    const { path, ...size } = await stage.load('picture', file);
    [feedback.mask.peephole, feedback.peepholeSize] = [path, size];
  },
  SetMaskingMode: ({ feedback }, mode: SceneMask['mode']) => (feedback.mask.mode = mode),
  async SetMaskingFillPic({ stage, feedback }, file: string) {
    feedback.mask.picture = (await stage.load('picture', file)).path;
  },
  SetMaskingFillColor: ({ feedback }, color: string) => (feedback.mask.color = color),
  SetMaskingBlurLevel: ({ feedback }, level: number) => (feedback.mask.blurLevel = level),
  ActivateFeedbackMasking: ({ feedback }, isOn: boolean) => (feedback.masking = isOn),
  DefineUnmaskZone: ({ feedback }, x: number, y: number) => feedback.zones.push({ x, y }),
  ClearUnmaskZones: ({ feedback }) => (feedback.zones = []),
  SetUnmaskZonesRange: ({ feedback }, low: number, high: number) =>
    Object.assign(feedback.zoneRules, { low, high }),
  SetUnmaskZonesBackTracking: ({ feedback }, isAllowed: boolean) =>
    (feedback.zoneRules.backTracking = isAllowed),
  MustWriteToActivateUnmaskZone: ({ feedback }, mustWrite: boolean) =>
    (feedback.zoneRules.mustWrite = mustWrite),

  SetPenColor: ({ feedback }, color: string) => (feedback.color = color),
  SetPenWidth: ({ feedback }, width: number) => (feedback.width = width),
  SetTabTimeShiftDelay: ({ feedback }, delayMs: number) => (feedback.delay.ms = delayMs),
  ActivateTabTimeShift: ({ feedback }, isOn: boolean) => (feedback.delay.active = isOn),
  SetTabOffset: ({ feedback }, x: number, y: number) => (feedback.offset = { x, y }),
  SetTabRatio: ({ feedback }, x: number, y: number) =>
    (feedback.ratio = { x: x / 100, y: y / 100 }),
};

import { writeBmp } from '../media/bmp.js';
import { writeWav } from '../media/wav.js';
import { blankRaster } from '../sketch.js';
import { dryRun, memoryFiles } from './index.js';

export const bmp = (width, height, color) => writeBmp(blankRaster(width, height, color));
export const wav = (durationMs) => writeWav(new Float32Array(8 * durationMs), 8000);

/** An MS-RLE film of two red pixels, of which the second turns blue in the second frame. */
export function avi(rate, scale = 1) {
  const words = (...values) => Buffer.from(new Uint32Array(values).buffer);
  const chunk = (id, ...parts) =>
    Buffer.concat([Buffer.from(id), words(Buffer.concat(parts).length), ...parts]);
  return chunk(
    'RIFF',
    Buffer.from('AVI '),
    chunk('strh', Buffer.from('vidsmrle'), words(0, 0, 0, scale, rate)),
    chunk('strf', words(40, 2, 1, 1 | (8 << 16), 1, 0, 0, 0, 2, 0, 0xff0000, 0x0000ff)),
    chunk('00dc', Buffer.from([2, 0, 0, 1])),
    chunk('00dc', Buffer.from([0, 2, 1, 0, 1, 1, 0, 1])),
  );
}

export const STIMULI = {
  'Stimuli/film.avi': avi(1, 100),
  'Stimuli/Red.bmp': bmp(100, 50, '#FF0000'),
  'Stimuli/blue.bmp': bmp(200, 100, '#0000FF'),
  'Stimuli/tone.wav': wav(700),
  'Stimuli/rules.txt': 'Write what you hear.',
  'Cursors/window.bmp': bmp(120, 80, '#FFFFFF'),
};
export const SETTINGS = { tablet: { width: 10240, height: 7680, linesPerCm: 500 } };

/** Runs a script headless. `lines(pattern)` gives the matching events as `time event values`. */
export async function run(script, { extra = {}, ...options } = {}) {
  const files = memoryFiles({ ...STIMULI, 'task.txt': script, ...extra });
  const result = await dryRun({
    files,
    script: 'task.txt',
    participant: 'Ada',
    settings: SETTINGS,
    ...options,
  });
  const events = (pattern) =>
    result.log.filter(({ event }) => new RegExp(`^(${pattern})$`).test(event));
  return {
    ...result,
    files,
    lines: (pattern) =>
      events(pattern).map(({ timeMs, event, values }) => [timeMs, event, ...values].join(' ')),
    firsts: (pattern) => events(pattern).map(({ values }) => values[0]),
    text: (path) => new TextDecoder().decode(files.written.get(path)),
  };
}

/** Scripts in the manner of the manuals' examples, which run headless and in a browser. */
export const MASKED = String.raw`
SetUnmaskFile(..\CURSORS\Window.bmp)
SetMaskingFillColor(#0080FF)
SetMaskingMode(1)
ActivateFeedbackMasking(TRUE)
RecStandard(_masked)`;

export const DICTATION = `
DisplayText(rules.txt,-1)
WaitForTabZoneAt(0,0,1000,1000,FALSE,TRUE)
HideText
OpenRec(_heard)
PlaySound(tone.wav,FALSE)
WaitForTabZoneAt(9000,7000,10240,7680,TRUE,FALSE)
CloseRec`;

export const COPYING = `
AddToList(red)
AddToList(blue)
:Word
  WaitForNetSync
  SendMessageToNetSync(word %I% of %LCount%)
  DisplayPic(%L%.bmp,-1,-1,-1)
  OpenRec(_%L%,FALSE)
  WaitForTabZoneAt(9000,7000,10240,7680,TRUE,TRUE)
  CloseRec
  HidePicture
LoopIfLabelIsBelow(Word,%M%,FALSE)`;

import { DuctusError, type Warning } from '@ductus/core';
import { hexOf } from './colors.js';

/** Chapter 5 of Pigeon's manual, under its names. Lengths are in pixels; a colour is a name or `r,g,b`. */
export interface WhiteboardOptions {
  editorType: 'drawEditor' | 'textEditor';
  editorWidth: number;
  editorHeight: number;
  showSharedPtr: boolean;
  edgeColor: string;
  backgroundColor: string;
  partnerScreenUpdateType: 'simultaneous' | 'oneLineAtTime' | 'inChunks';
  divideScreenHorizontal: boolean;
  divideScreenVertical: boolean;
  transposeRegions: boolean;
  otherAreaLocked: boolean;
  drawDivider: boolean;
  dividerWidth: number;
  mouseErase: boolean;
  /** Not one of Pigeon's. */
  eraserWidth: number;
  /** `null` for none. */
  backgroundImageName: string;
  backgroundImageX: number;
  backgroundImageY: number;
  rotateDrawing: 0 | 90 | 180;
  deltaSize: number;
  drawPalette: string[];
  canChangeColor: boolean;
  taskType: 'genericTask' | 'musicTask' | 'pictionaryTask';
  restartAfterRound: number;
  halfWayWarning: boolean;
  /** In seconds; 0 is no limit. */
  itemDuration: number;
  iControlTask: boolean;
  pickType: number;
  showVolumeScale: boolean;
  giveTaskFeedback: boolean;
  musicFileType: 'auFile' | 'mp3File';
  musicDirs: string[];
  itemDirectories: string[];
  oneUseButtons: boolean;
  followerDefaultColor: number;
  drawerSeeAll: boolean;
  randomizeItems: boolean;
  sortFollowerItems: boolean;
}

/** In pixels (section 7.3.2). */
export const LINE_WIDTH = 2;

const DEFAULTS: WhiteboardOptions = {
  editorType: 'drawEditor',
  editorWidth: 800,
  editorHeight: 635,
  showSharedPtr: false,
  edgeColor: '128,128,128',
  backgroundColor: '255,255,255',
  partnerScreenUpdateType: 'simultaneous',
  divideScreenHorizontal: false,
  divideScreenVertical: false,
  transposeRegions: false,
  otherAreaLocked: false,
  drawDivider: false,
  dividerWidth: 10,
  mouseErase: true,
  eraserWidth: LINE_WIDTH,
  backgroundImageName: 'null',
  backgroundImageX: 0,
  backgroundImageY: 0,
  rotateDrawing: 0,
  deltaSize: 1,
  drawPalette: ['green', 'red', 'pink', 'blue', 'purple', 'orange', 'black', 'cyan'],
  canChangeColor: true,
  taskType: 'genericTask',
  restartAfterRound: 0,
  halfWayWarning: false,
  itemDuration: 0,
  iControlTask: false,
  pickType: 0,
  showVolumeScale: false,
  giveTaskFeedback: true,
  musicFileType: 'auFile',
  musicDirs: ['J-Maj', 'J-Min', 'C-Maj', 'C-Min'],
  itemDirectories: ['global', 'local'],
  oneUseButtons: false,
  followerDefaultColor: 0,
  drawerSeeAll: false,
  randomizeItems: true,
  sortFollowerItems: false,
};

type Key = keyof WhiteboardOptions;

const CHOICES: Partial<Record<Key, (string | number)[]>> = {
  editorType: ['drawEditor', 'textEditor'],
  partnerScreenUpdateType: ['simultaneous', 'oneLineAtTime', 'inChunks'],
  rotateDrawing: [0, 90, 180],
  taskType: ['genericTask', 'musicTask', 'pictionaryTask'],
  musicFileType: ['auFile', 'mp3File'],
};
const RANGES: Partial<Record<Key, [number, number]>> = {
  editorWidth: [2, 4096],
  editorHeight: [2, 4096],
  eraserWidth: [1, 200],
  deltaSize: [1, 500],
  backgroundImageX: [-4096, 4096],
  backgroundImageY: [-4096, 4096],
};
const COLOR_KEYS: Key[] = ['edgeColor', 'backgroundColor', 'drawPalette'];
/** These concern Java's windows, network and sound, and mean nothing in a browser. */
const UNUSED =
  /^(mainWindow[XY]|defaultMasterControl|hasMacOS9Bug|(use)?fullIPAddressName|useNativeMusic|nativeMusicAppForwardSlash|useJavaSoundAPI|(au|mpg)PlayApp)$/i;
const KEYS = new Map((Object.keys(DEFAULTS) as Key[]).map((key) => [key.toLowerCase(), key]))
  // The manual's own example calls it so.
  .set('itemlength', 'itemDuration');

function valueOf(key: Key, text: string, line: number): WhiteboardOptions[Key] {
  const refuse = (wanted: string): never => {
    throw new DuctusError(
      'invalid-argument',
      `${key} must be ${wanted}, not "${text.slice(0, 60)}".`,
      { line },
    );
  };
  const [usual, choices] = [DEFAULTS[key], CHOICES[key]];
  if (choices)
    return (
      choices.find((each) => String(each).toLowerCase() === text.toLowerCase()) ??
      refuse(`one of ${choices.join(', ')}`)
    );
  if (typeof usual === 'boolean')
    return /^(true|false)$/i.test(text) ? /^t/i.test(text) : refuse('true or false');
  if (typeof usual === 'number') {
    const [lowest, highest] = RANGES[key] ?? [0, 1e6];
    return /^-?\d+$/.test(text) && +text >= lowest && +text <= highest
      ? +text
      : refuse(`a whole number from ${lowest} to ${highest}`);
  }
  const parts = Array.isArray(usual)
    ? text
        .replaceAll('"', '')
        .split(key === 'drawPalette' ? ';' : /[;,]/)
        .filter(Boolean)
    : [text];
  if (!parts[0]) refuse('given');
  if (COLOR_KEYS.includes(key) && !parts.every(hexOf)) refuse('a colour name or r,g,b');
  return Array.isArray(usual) ? parts : text;
}

/** Reads `key=value` pairs, however they are spaced, from text that begins on `firstLine`. */
export function parseOptions(
  text: string,
  firstLine: number,
  defaults: Partial<WhiteboardOptions> = {},
): { options: WhiteboardOptions; warnings: Warning[] } {
  const options = { ...structuredClone(DEFAULTS), ...defaults };
  const warnings: Warning[] = [];
  const starts = [...text.matchAll(/\b(\w+)\s*=/g)];
  const lead = text.slice(0, starts[0]?.index);
  const lineAt = (index: number): number => firstLine + text.slice(0, index).split('\n').length - 1;
  if (lead.trim())
    throw new DuctusError('syntax-error', 'An option is written as key=value.', {
      line: lineAt(lead.search(/\S/)),
    });
  starts.forEach(({ 0: head, 1: name, index }, i) => {
    const key = KEYS.get(name.toLowerCase());
    const value = text
      .slice(index + head.length, starts[i + 1]?.index)
      .split(/([;,])/)
      .map((part) => part.trim())
      .join('');
    if (key) Object.assign(options, { [key]: valueOf(key, value, lineAt(index)) });
    else if (!UNUSED.test(name))
      warnings.push({
        code: 'unknown-option',
        message: `Line ${lineAt(index)}: the option ${name} is not known, and has no effect.`,
      });
  });
  return { options, warnings };
}

export const optionsText = (options: WhiteboardOptions): string =>
  Object.entries(options)
    .map(([key, value]) => `${key}=${[value].flat().join(';')}`)
    .join(' ');

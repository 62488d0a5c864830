import { DuctusError, penTrace, type PenTrace, type Warning } from '@ductus/core';
import type { PenCapabilities, PenSample } from '../sources/samples.js';
import { parseReportDescriptor } from './descriptor.js';
import { type PenDecoder, penDecoderIfAny } from './pen-decoder.js';
import { intuosDecoder, noPenAdvice } from './wacom-intuos.js';

/** The pen's part of a capture. */
export interface HidRecording {
  deviceName?: string;
  /** Absent if there are no pen reports, or if they differ in their ranges. */
  capabilities?: PenCapabilities;
  /** One per pen report. */
  samples: PenSample[];
  warnings: Warning[];
}

/** The bytes of `count byte byte ...`, or `undefined` if they do not add up. */
function countedBytes([count, ...words]: string[]): Uint8Array | undefined {
  const whole = words.length === Number(count) && words.every((word) => /^[\da-f]{2}$/i.test(word));
  return whole ? Uint8Array.from(words, (word) => parseInt(word, 16)) : undefined;
}

/**
 * Decodes the pen reports in a capture made by `hid-recorder`. Its comment lines are not used.
 *
 * @example
 * const { samples } = decodeHidRecording(text);
 */
export function decodeHidRecording(text: string): HidRecording {
  const recording: HidRecording = { samples: [], warnings: [] };
  const decoders = new Map<string, PenDecoder | undefined>();
  const lines = text.trimEnd().split(/\r\n?|\n/);
  const layouts = new Set<PenCapabilities | undefined>();
  const names = new Map<string, string>();
  let device = '0';
  lines.forEach((content, index) => {
    const [tag, ...words] = content.trim().split(/\s+/);
    const line = index + 1;
    if (tag.startsWith('D:')) device = words[0] ?? tag.slice(2);
    if (tag === 'N:') names.set(device, words.join(' '));
    const intuos =
      tag === 'I:' &&
      intuosDecoder({ vendorId: parseInt(words[1], 16), productId: parseInt(words[2], 16) });
    if (intuos) decoders.set(device, intuos);
    if ((tag === 'N:' || intuos) && decoders.get(device)) recording.deviceName = names.get(device);
    if (tag !== 'R:' && tag !== 'E:') return;
    const bytes = countedBytes(tag === 'R:' ? words : words.slice(1));
    if (!bytes && tag === 'E:' && line === lines.length && recording.samples.length > 0) {
      recording.warnings.push({
        code: 'cut-off',
        message: `The capture is cut off in line ${line}; the reports before it were read.`,
      });
      return;
    }
    const timeMs = tag === 'E:' ? Math.round(Number(words[0]) * 1e6) / 1000 : 0;
    if (!bytes || Number.isNaN(timeMs))
      throw new DuctusError('damaged-file', 'This line is damaged or cut off.', { line });
    if (tag === 'R:')
      return void decoders.set(device, penDecoderIfAny(parseReportDescriptor(bytes)));
    const decoder = decoders.get(device);
    const sample = decoder?.decode(bytes, timeMs);
    if (!decoder || !sample) return;
    recording.samples.push(sample);
    layouts.add(decoder.capabilities.get(decoder.numbered ? bytes[0] : 0));
  });
  if (text.trim() === '') throw new DuctusError('empty-input', 'The file is empty.');
  if (decoders.size === 0)
    throw new DuctusError(
      'unknown-format',
      'This is not a hid-recorder capture: it has no R: line with a report descriptor.',
    );
  if (![...decoders.values()].some(Boolean))
    throw new DuctusError(
      'wrong-kind',
      `No device in this capture describes a pen. ${noPenAdvice([...names.values()][0] ?? 'The tablet')}`,
    );
  if (recording.samples.length === 0)
    recording.warnings.push({ code: 'no-samples', message: 'The capture holds no pen reports.' });
  const [first] = layouts;
  if (new Set([...layouts].map((layout) => JSON.stringify(layout))).size > 1) {
    const message = 'The capture mixes pen reports with different ranges, so units differ too.';
    recording.warnings.push({ code: 'mixed-units', message });
  } else if (first) recording.capabilities = { ...first, name: recording.deviceName ?? first.name };
  return recording;
}

/** Gathers samples into a trace, in the device's own units. */
export function traceFromSamples(samples: readonly PenSample[]): PenTrace {
  const column = (name: 'x' | 'y' | 'timeMs' | 'pressure' | 'down'): number[] =>
    samples.map((sample) => Number(sample[name]));
  return penTrace({
    x: column('x'),
    y: column('y'),
    timeMs: column('timeMs'),
    pressure: column('pressure'),
    down: column('down'),
  });
}

import {
  DuctusError,
  type GazeTrace,
  type GazeUnit,
  samplePeriodMs,
  type Warning,
} from '@ductus/core';
import { gzipSync } from 'fflate';
import type { ReadOptions, ReadResult, WriteOptions } from '../content.js';
import { extrasOf, reportLosses } from '../losses.js';
import { decodeText, encodeText } from '../text/decode.js';
import { MM_PER_UNIT, parseHeading, timesToMs } from '../text/headings.js';
import { findLayout } from '../text/layout.js';
import { readNumericColumns } from '../text/numeric-columns.js';
import { readText } from '../text/read-text.js';
import { gazeFromEyes } from './eyes.js';

type Fields = Partial<Record<string, unknown>>;

const PHYSIO = /([^\\/]*?)_?physio\.tsv(\.gz)?$/i;
const MOST_ENTITIES = 8;
/** The clock and `SamplingFrequency` may differ by this share before that is mentioned. */
const RATE_TOLERANCE = 0.1;
const UNIT_NAMES: Record<GazeUnit, string> = {
  px: 'pixel',
  mm: 'mm',
  deg: 'deg',
  device: 'arbitrary',
};

export const isBidsName = (name = ''): boolean => PHYSIO.test(name);

/** Merges the JSON files that apply to a recording. One that names more of its entities overrides one that names fewer. */
function sidecarOf(options: ReadOptions, suffix: string): Fields {
  const entities = (PHYSIO.exec(options.name ?? '')?.[1] ?? '').split('_').filter(Boolean);
  const subsets =
    entities.length > MOST_ENTITIES
      ? [entities]
      : entities.reduce<string[][]>(
          (all, entity) => [...all, ...all.map((some) => [...some, entity])],
          [[]],
        );
  const merged: Fields = {};
  for (const subset of subsets.sort((a, b) => a.length - b.length)) {
    const name = [...subset, `${suffix}.json`].join('_');
    const bytes = options.include?.(name);
    try {
      Object.assign(merged, bytes && JSON.parse(decodeText(bytes).text));
    } catch (cause) {
      throw new DuctusError('syntax-error', `${name} is not valid JSON.`, { cause });
    }
  }
  return merged;
}

const statedUnit = (sidecar: Fields, column: string): unknown =>
  (sidecar[column] as Fields | undefined)?.Units;

const unitOf = (stated: unknown): string | undefined => parseHeading(`in ${String(stated)}`).unit;

/** Applies the screen's size and origin, which the task's events file states. */
function onScreen(
  trace: GazeTrace,
  sidecar: Fields,
  options: ReadOptions,
  warnings: Warning[],
): GazeTrace {
  const system = sidecar.SampleCoordinateSystem ?? 'gaze-on-screen';
  if (system !== 'gaze-on-screen') {
    warnings.push({
      code: 'not-on-screen',
      message: `Positions are ${String(system)}, not places on a screen.`,
    });
    return trace;
  }
  const screen: Fields = {
    ...sidecar,
    ...(sidecar.StimulusPresentation as Fields),
    ...(sidecarOf(options, 'events').StimulusPresentation as Fields),
  };
  const origin = String(screen.ScreenOrigin ?? screen.EnvironmentCoordinates ?? 'top,left');
  const [width, height] =
    trace.unit === 'px' && Array.isArray(screen.ScreenResolution)
      ? screen.ScreenResolution.map(Number)
      : [];
  const field = width > 0 && height > 0 ? { x: 0, y: 0, width, height } : undefined;
  if (/^top.left$/.test(origin)) return { ...trace, ...(field && { field }) };
  if (field && /^bottom.left$/.test(origin))
    return { ...trace, field, y: trace.y.map((y) => height - y) };
  warnings.push({
    code: 'origin-kept',
    message: `The screen's origin is ${origin}. Positions were left as stored, and y may run up.`,
  });
  return field && /^center(.center)?$/.test(origin)
    ? { ...trace, field: { ...field, x: -width / 2, y: -height / 2 } }
    : trace;
}

/**
 * Reads one eye's `_physio.tsv.gz` of BIDS. `name` and `include` lead to the JSON files that describe it.
 *
 * @example
 * const { data: gaze } = readBidsGaze(bytes, { name: 'sub-01_physio.tsv.gz', include: (name) => files[name] });
 */
export function readBidsGaze(bytes: Uint8Array, options: ReadOptions = {}): ReadResult<'gaze'> {
  return readText('BIDS', bytes, options, (text) => {
    const sidecar = sidecarOf(options, 'physio');
    if (!Array.isArray(sidecar.Columns))
      throw new DuctusError(
        'ambiguous-input',
        'A BIDS recording needs the .json file of the same name beside it. Without that, name the columns (`columns` time,x,y,pupil).',
      );
    const names = sidecar.Columns.map(String);
    if (!names.includes('x_coordinate') || !names.includes('y_coordinate'))
      throw new DuctusError(
        'wrong-kind',
        `This BIDS recording has no x_coordinate and y_coordinate, only ${names.join(', ').slice(0, 120)}.`,
      );
    const wanted = ['timestamp', 'x_coordinate', 'y_coordinate', 'pupil_size'].filter((name) =>
      names.includes(name),
    );
    // The format has no title or header, so the first line is a sample even if it is all n/a.
    const { delimiter, decimal } = findLayout(text, options.decimal ?? '.');
    const layout = {
      delimiter: text.includes('\t') ? '\t' : delimiter,
      decimal,
      header: names,
      width: names.length,
      title: [],
      bodyOffset: 0,
      bodyLine: 1,
    };
    const { columns, warnings } = readNumericColumns(
      text,
      layout,
      wanted.map((name) => names.indexOf(name)),
    );
    const column = (name: string): Float64Array => columns[wanted.indexOf(name)];
    const rateHz = Number(sidecar.SamplingFrequency);
    const timeUnit = options.timeUnit ?? unitOf(statedUnit(sidecar, 'timestamp'));
    const usesRate = !(names.includes('timestamp') && timeUnit) && rateHz > 0;
    const timeMs = usesRate
      ? column('x_coordinate').map((_, i) => 1000 * (Number(sidecar.StartTime ?? 0) + i / rateHz))
      : timesToMs(column('timestamp') ?? new Float64Array(), timeUnit, 'timestamp');
    if (usesRate)
      warnings.push({
        code: 'assumed-time',
        message:
          'No clock with a unit is given, so times come from StartTime and SamplingFrequency (`timeUnit`).',
      });
    if (Math.abs((samplePeriodMs({ timeMs }) * rateHz) / 1000 - 1) > RATE_TOLERANCE)
      warnings.push({
        code: 'unexpected-rate',
        message: `The timestamps do not run at the stated ${rateHz} Hz; check their unit (\`timeUnit\`).`,
      });
    const [unit, unitY] = ['x_coordinate', 'y_coordinate'].map((name) =>
      unitOf(statedUnit(sidecar, name) ?? sidecar.SampleCoordinateUnits),
    );
    if (unit !== unitY)
      throw new DuctusError('ambiguous-input', 'x_coordinate and y_coordinate must share a unit.');
    const mm = MM_PER_UNIT[unit ?? ''];
    const [x, y] = ['x_coordinate', 'y_coordinate'].map((name) =>
      column(name).map((value) => value * (mm ?? 1)),
    );
    const trace = gazeFromEyes(
      mm ? 'mm' : unit === 'px' || unit === 'deg' ? unit : 'device',
      timeMs,
      { both: { x, y, pupil: column('pupil_size') } },
    );
    for (const [key, value] of Object.entries(sidecar))
      if (typeof value === 'string' || typeof value === 'number') trace.metadata[key] = value;
    if (sidecar.RecordedEye === 'left' || sidecar.RecordedEye === 'right')
      trace.metadata.eye = sidecar.RecordedEye;
    return {
      format: 'bids',
      kind: 'gaze',
      data: onScreen(trace, sidecar, options, warnings),
      warnings,
    };
  });
}

/**
 * Writes gaze as a BIDS `_physio.tsv.gz`, and hands the JSON file that describes it to `onSidecar`.
 *
 * @example
 * const bytes = writeBidsGaze(gaze, { name: 'sub-01_task-read_recording-eye1_physio.tsv.gz', onSidecar: save });
 */
export function writeBidsGaze(
  trace: GazeTrace,
  options: WriteOptions & { name: string },
): Uint8Array {
  const { name, onSidecar } = options;
  if (!/_physio\.tsv\.gz$/.test(name))
    throw new DuctusError(
      'invalid-argument',
      'The name of a BIDS recording ends in _physio.tsv.gz, as in sub-01_task-read_recording-eye1_physio.tsv.gz.',
    );
  if (!onSidecar)
    throw new DuctusError(
      'invalid-argument',
      'BIDS needs a second file; take it with `onSidecar`.',
    );
  const { timeMs, x, y, pupil, unit, field, metadata } = trace;
  const periodMs = samplePeriodMs(trace);
  if (!(periodMs > 0))
    throw new DuctusError(
      'missing-time',
      'BIDS needs a sampling rate, and this clock never advances.',
    );
  const columns = {
    timestamp: timeMs,
    x_coordinate: x,
    y_coordinate: y,
    ...(pupil && { pupil_size: pupil }),
  };
  const hasScreen = unit === 'px' && field?.x === 0 && field.y === 0;
  const sidecar = {
    PhysioType: 'eyetrack',
    SamplingFrequency: Number((1000 / periodMs).toPrecision(7)),
    StartTime: Number(metadata.StartTime ?? 0),
    Columns: Object.keys(columns),
    RecordedEye: metadata.eye ?? 'cyclopean',
    SampleCoordinateSystem:
      metadata.SampleCoordinateSystem ??
      (metadata.coordinates === 'HREF' ? 'eye-in-head' : 'gaze-on-screen'),
    ...(hasScreen && {
      StimulusPresentation: {
        ScreenOrigin: ['top', 'left'],
        ScreenResolution: [field.width, field.height],
      },
    }),
    timestamp: { Units: 'ms' },
    x_coordinate: { Units: UNIT_NAMES[unit] },
    y_coordinate: { Units: UNIT_NAMES[unit] },
    ...(pupil && {
      pupil_size: { Units: 'arbitrary', Description: "Pupil size in the tracker's own measure" },
    }),
  };
  onSidecar(name.replace(/tsv\.gz$/, 'json'), encodeText(`${JSON.stringify(sidecar, null, 2)}\n`));
  reportLosses('This BIDS recording', { ...extrasOf(trace), 'pupil size': false }, options);
  const values = Object.values(columns);
  const rows = Array.from(
    timeMs,
    (_, i) =>
      `${values.map((column) => (Number.isFinite(column[i]) ? column[i] : 'n/a')).join('\t')}\n`,
  );
  return gzipSync(encodeText(rows.join('')), { mtime: 0 });
}

import { zipLibrary } from '#libraries';
import { DuctusError, type GazeTrace, type GazeUnit, samplePeriodMs } from '@ductus/core';
import { eventRows, EVENTS_SIDECAR } from './bids-events.js';
import type { WriteOptions } from '../content.js';
import { reportLosses } from '../losses.js';
import { encodeText } from '../text/decode.js';

const UNIT_NAMES: Record<GazeUnit, string> = {
  px: 'pixel',
  mm: 'mm',
  deg: 'deg',
  device: 'arbitrary',
};

type Save = NonNullable<WriteOptions['onSidecar']>;

const jsonOf = (value: object): Uint8Array =>
  encodeText(`${JSON.stringify(value, null, 2)}
`);
const packed = (text: string): Uint8Array => zipLibrary().gzipSync(encodeText(text), { mtime: 0 });

/** The samples of one eye. The files that go with them are saved. */
function writeEye(trace: GazeTrace, name: string, save: Save): Uint8Array {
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
  save(name.replace(/tsv\.gz$/, 'json'), jsonOf(sidecar));
  const events = eventRows(trace, metadata.eye as string | undefined);
  if (events) {
    save(name.replace(/\.tsv\.gz$/, 'events.tsv.gz'), packed(events));
    save(name.replace(/\.tsv\.gz$/, 'events.json'), jsonOf(EVENTS_SIDECAR));
  }
  const values = Object.values(columns);
  const rows = Array.from(
    timeMs,
    (_, i) =>
      `${values.map((column) => (Number.isFinite(column[i]) ? column[i] : 'n/a')).join('\t')}\n`,
  );
  return packed(rows.join(''));
}

/**
 * Writes gaze as a BIDS `_physio.tsv.gz`, and hands the files that go with it to `onSidecar`. Of two
 * eyes, a name with `recording-eye1` gets the left, and `recording-eye2` beside it the right.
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
  const second = name.replace(/recording-eye1(?=_physio\.tsv\.gz$)/, 'recording-eye2');
  const isSplit = trace.left && trace.right && second !== name;
  const hasVariables = trace.trials?.some(({ fields }) => fields);
  reportLosses(
    'This BIDS recording',
    { 'each eye': trace.left && !isSplit, "the trials' variables": hasVariables },
    options,
  );
  if (!isSplit) return writeEye(trace, name, onSidecar);
  const eye = (side: 'left' | 'right'): GazeTrace => ({
    ...trace,
    pupil: undefined,
    ...trace[side],
    metadata: { ...trace.metadata, eye: side },
  });
  onSidecar(second, writeEye(eye('right'), second, onSidecar));
  return writeEye(eye('left'), name, onSidecar);
}

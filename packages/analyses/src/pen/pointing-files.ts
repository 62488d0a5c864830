import { fittsTrialsFromTable, parseGoFittsPaths } from '@ductus/io-formats';
import {
  type FittsTrial,
  pathAccuracy,
  type PathAccuracy,
  type PathAccuracyOptions,
} from '@ductus/kinematics/tests';
import type { InputFile } from '../run/input-file.js';
import type { Study } from '../study/study.js';

/** One trial's path, in figures. */
export interface MeasuredPath
  extends
    PathAccuracy,
    Pick<
      FittsTrial,
      'participant' | 'condition' | 'block' | 'sequence' | 'amplitude' | 'width' | 'movementTimeMs'
    > {
  file: string;
  trial: number;
}

/** What one file of a pointing study adds. */
export interface PointingFile {
  file: InputFile;
  labels: Record<string, string>;
  trials: FittsTrial[];
  paths: MeasuredPath[];
}

/** GoFitts writes each block three times. The trials are taken from the first of these that is given. */
const GOFITTS_SOURCES = ['.sd1', '.sd2', '.sd3'];

function hasBetterSource(file: InputFile, all: readonly InputFile[]): boolean {
  const [, stem, extension] = /^(.*)(\.sd[123])$/is.exec(file.name.toLowerCase()) ?? [];
  const better = GOFITTS_SOURCES.slice(0, Math.max(0, GOFITTS_SOURCES.indexOf(extension)));
  return better.some((other) => all.some(({ name }) => name.toLowerCase() === stem + other));
}

/** Reads a table of trials or a file of paths. Labels from its path overrule those inside it. */
export async function readPointing(
  file: InputFile,
  all: readonly InputFile[],
  study: Study,
  options: PathAccuracyOptions,
): Promise<PointingFile> {
  const labels = study.labelsOf(file);
  const labelled = <Trial extends FittsTrial>(trial: Trial): Trial & { file: string } => ({
    ...trial,
    file: file.name,
    participant: labels.participant ?? trial.participant,
    condition: labels.condition ?? trial.condition,
    sequence: trial.sequence ?? file.name,
  });
  const isRepeated = hasBetterSource(file, all);
  let trials: FittsTrial[];
  let paths: MeasuredPath[] = [];
  if (/\.sd3$/i.test(file.name)) {
    const found = (await file.parse(parseGoFittsPaths)).map(labelled);
    paths = await file.about(() =>
      found.map((path) => {
        const { participant, condition, block, sequence, trial, amplitude, width, movementTimeMs } =
          path;
        return {
          file: file.name,
          participant,
          condition,
          block,
          sequence,
          trial,
          amplitude,
          width,
          movementTimeMs,
          ...pathAccuracy(path, { ...options, wholePixels: true }),
        };
      }),
    );
    // Without a participant, the file stands for one, and its sequences must not.
    trials = found.map((path) => ({ ...path, participant: path.participant ?? file.name }));
    if (found.some(({ rounded }) => rounded))
      file.warn([
        {
          code: 'rounded-targets',
          message:
            'Its targets are rounded to whole pixels, so path measures can be a pixel or so off, and throughput is rough without the .sd1 file.',
        },
      ]);
  } else {
    const table = await file.read('table');
    const { columns, timeUnit } = file.reading;
    const found = await file.about(() =>
      fittsTrialsFromTable(table, {
        columns,
        timeUnit,
        onWarning: (warning) => file.warn([warning]),
      }),
    );
    trials = found.map(labelled);
  }
  const named = /-(P\d+)-.*\.sd[123]$/i.exec(file.baseName)?.[1];
  const stated = trials.at(0)?.participant;
  if (named && stated && named !== stated && !labels.participant)
    file.warn([
      {
        code: 'label-conflict',
        message: `Its name says ${named} but its rows say ${stated}, which is used; \`labels\` can take the participant from the name.`,
      },
    ]);
  return { file, labels, trials: isRepeated ? [] : trials, paths };
}

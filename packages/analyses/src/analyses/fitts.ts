import { cellsOf, DuctusError, tableOf } from '@ductus/core';
import { fittsStudy, type FittsStudy } from '@ductus/kinematics/tests';
import { defineAnalysis, type Row } from '../definition/analysis.js';
import { files } from '../definition/files.js';
import { choice, positive, toggle } from '../definition/settings.js';
import { fittsFindings, FORM } from '../pen/fitts-findings.js';
import { type PointingFile, readPointing } from '../pen/pointing-files.js';
import { textBlock } from '../run/report.js';
import { tableOfRows } from '../run/tables.js';
import { STUDY, STUDY_INPUTS, STUDY_OUTPUTS } from '../study/settings.js';
import { openStudy } from '../study/study.js';

const SHOWN = [
  'participant',
  'condition',
  'trials',
  'outliers',
  'errorPercent',
  'throughputBitsPerS',
  'interceptMs',
  'slopeMsPerBit',
  'r',
];

function conditionNote(one: FittsStudy['byCondition'][number]): string[] {
  if (!(one.throughputLowBitsPerS < one.throughputHighBitsPerS)) return [];
  const [centre, low, high] = [
    one.throughputBitsPerS,
    one.throughputLowBitsPerS,
    one.throughputHighBitsPerS,
  ].map((value) => value.toFixed(2));
  return [
    `${one.condition ?? 'Throughput'}: ${centre} bit/s (95% interval ${low} to ${high}), the mean of ${one.participants} means.`,
  ];
}

/** Fitts's law, throughput and path accuracy, by participant and condition. */
export const fittsAnalysis = defineAnalysis({
  name: 'fitts',
  example: 'fitts trials.csv --form shannon   (columns: amplitude, width, movement_time_ms)',
  positional: ['files'],
  inputs: {
    files: files('table', "tables of trials, or GoFitts' files", { folders: 'distinct' }),
    ...STUDY_INPUTS,
  },
  settings: {
    form: FORM,
    means: toggle('fit the mean time of each condition, not every trial'),
    maxDeviations: positive(
      "leave out trials whose time or end lies more standard deviations than this from their sequence's mean",
    ),
    maxWidths: positive("leave out trials that end more widths than this from the target's centre"),
    minAmplitudeShare: positive(
      'leave out trials that cover less than this share of the amplitude',
    ),
    axisMargin: positive('how far off the axis a path must be to cross it', { blank: '5' }),
    minSwing: positive('how far a path must move to change direction', { blank: '10' }),
    rows: choice(['sequences', 'participants', 'paths'], 'what each row of the file of rows is', {
      blank: 'paths for .sd3 files alone, else sequences',
    }),
    ...STUDY,
  },
  outputs: STUDY_OUTPUTS,
  async run(options, work) {
    const { files: tables } = options;
    const study = await openStudy(options, work);
    const read: PointingFile[] = [];
    // The files make one study, so a file that cannot be read stops the run.
    for (const file of tables) read.push(await readPointing(file, tables, study, options));
    const trials = read.flatMap((one) => one.trials);
    const paths = read.flatMap((one) => one.paths);
    if (paths.length === 0)
      work.warnUnused(['axisMargin', 'minSwing'], 'applies only to .sd3 files');
    if (paths.length === 0 && options.rows === 'paths')
      throw new DuctusError('invalid-argument', 'Paths (`rows`) need an .sd3 file.');
    const { kept, participants, byCondition, outliers } = await work.about(tables, () =>
      fittsStudy(trials, options),
    );
    const pooled = await work.about(tables, () => fittsFindings(kept, options, work));
    if (!(pooled.value.errorPercent >= 0))
      work.warnUnused(['maxWidths', 'minAmplitudeShare'], 'needs end points');
    const isSeveral = participants.length > 1;
    if (byCondition.length > 1)
      work.warn([
        {
          code: 'pooled-conditions',
          message: `The overall line and throughput pool ${byCondition.length} conditions; compare them by their own rows.`,
        },
      ]);

    /** A row with its labels, and the warnings of the files that it came from. */
    const labelled = (
      { participant, condition, file, ...cells }: Row,
      sources: PointingFile[],
    ): Row => {
      const codes = work.warnings
        .filter(({ message }) => sources.some((one) => message.startsWith(`${one.file.name}: `)))
        .map(({ code }) => code);
      const shared = Object.entries(sources[0].labels).filter(([name, label]) =>
        sources.every((one) => one.labels[name] === label),
      );
      const own = { ...Object.fromEntries(shared), ...cellsOf({ participant, condition }) };
      const { labels, warnings } = study.join(sources[0].file, own, codes);
      return { ...cellsOf({ file }), ...cells, ...labels, warnings };
    };
    const ofFile = (one: { file?: string }): Row =>
      labelled(
        cellsOf(one),
        read.filter(({ file }) => file.name === one.file),
      );
    const people = participants.map((one) =>
      labelled(
        cellsOf(one),
        read.filter((source) =>
          source.trials.some(
            (trial) =>
              (trial.participant ?? trial.sequence) === one.participant &&
              trial.condition === one.condition,
          ),
        ),
      ),
    );
    const listed =
      options.rows ?? (read.every((one) => one.paths.length > 0) ? 'paths' : 'sequences');
    const records =
      listed === 'participants'
        ? people
        : (listed === 'paths' ? paths : pooled.value.conditions).map(ofFile);
    const rows = tableOfRows(records, listed === 'participants' ? study.names() : []);
    await study.finish('fitts', people, rows);

    const counts = [...new Set(outliers.map(({ reason }) => reason))].map(
      (reason) => `${reason} ${outliers.filter((one) => one.reason === reason).length}`,
    );
    const hasRules = options.maxDeviations ?? options.maxWidths ?? options.minAmplitudeShare;
    return {
      value: {
        ...pooled.value,
        participants,
        byCondition,
        outliers: outliers.map(({ index, reason }) => {
          const { file } = trials[index];
          return {
            file,
            row: index - trials.findIndex((trial) => trial.file === file) + 1,
            reason,
          };
        }),
        ...(paths.length > 0 && { paths }),
      },
      table: options.rows
        ? rows
        : isSeveral
          ? tableOf(
              people,
              SHOWN.filter((name) => people.some((row) => name in row)),
            )
          : pooled.table,
      rows,
      notes: [
        ...(isSeveral ? byCondition.flatMap(conditionNote) : (pooled.notes ?? [])),
        ...(hasRules
          ? [
              `Outliers left out: ${outliers.length} of ${trials.length} trials${counts.length > 0 ? ` (${counts.join(', ')})` : ''}.`,
            ]
          : []),
      ],
      async figures() {
        const blocks = study.figures(people);
        for (const { condition, r } of byCondition) {
          if (Number.isNaN(r)) continue;
          const own = fittsFindings(
            kept.filter((trial) => trial.condition === condition),
            options,
            work,
          );
          if (byCondition.length > 1) blocks.push(textBlock(condition ?? 'No condition'));
          blocks.push(...((await own.figures?.()) ?? []));
        }
        return blocks;
      },
    };
  },
});

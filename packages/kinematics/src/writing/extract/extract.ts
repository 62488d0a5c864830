import { type Cell, DuctusError, requireChoice, type Table } from '@ductus/core';
import type { Protocol } from '../protocol.js';
import { areaSummary, route } from './area-summaries.js';
import { allEvents, eyeListing, type Lines, listing, pausesAndFixations } from './listings.js';
import { EXTRACTION_FIELDS, type ExtractionOptions } from './options.js';
import { isStop, type Scope, scopesOf } from './scope.js';
import { tracing } from './tracing.js';
import { triggerZoneUse } from './trigger-zones.js';

/** The extractions of section XV.2, in the manual's order. */
export const EXTRACTIONS = [
  'events',
  'pauses-and-fixations',
  'trigger-zones',
  'pauses',
  'eye-in-pauses',
  'fixations-in-pauses',
  'eye-in-areas-in-pauses',
  'fixations-in-areas-in-pauses',
  'eye-summary-in-pauses',
  'fixation-summary-in-pauses',
  'fixations',
  'eye-in-areas',
  'fixations-in-areas',
  'eye-summary',
  'fixation-summary',
  'route',
  'tracing',
] as const;

/** One of {@link EXTRACTIONS}. */
export type Extraction = (typeof EXTRACTIONS)[number];

function linesOf(scope: Scope, extraction: Extraction): Lines {
  if (extraction === 'events') return allEvents(scope);
  if (extraction === 'pauses-and-fixations') return pausesAndFixations(scope);
  if (extraction === 'trigger-zones') return triggerZoneUse(scope);
  if (extraction === 'pauses')
    return listing(
      scope,
      scope
        .events('pen')
        .filter(isStop)
        .map((pause) => [pause]),
      { pen: true, pauses: true },
    );
  if (extraction === 'route') return route(scope);
  if (extraction === 'tracing') return tracing(scope);
  const selection = {
    fixationsOnly: extraction.startsWith('fixation'),
    inAreas: extraction.includes('in-areas'),
    duringPauses: extraction.endsWith('in-pauses'),
  };
  return (extraction.includes('summary') ? areaSummary : eyeListing)(scope, selection);
}

/** An extraction that could only come out empty is a mistake in the steps, so it is an error. */
function requirePrepared(
  protocol: Protocol,
  extraction: Extraction,
  options: ExtractionOptions,
): void {
  const missing = {
    'areas of interest; add an "areas" step':
      /areas|summary|route/.test(extraction) && protocol.areas.length === 0,
    'trigger zones; add a "triggerZones" step':
      extraction === 'trigger-zones' && protocol.zones.length === 0,
    'sequences; add a "sequences" or "useWords" step':
      options.range === 'sequences' && protocol.sequences.length === 0,
  };
  const lack = Object.entries(missing).find(([, isMissing]) => isMissing)?.[0];
  if (lack) throw new DuctusError('invalid-argument', `This extraction needs ${lack}.`);
  options.fields?.forEach((field) => requireChoice(field, EXTRACTION_FIELDS, 'A field'));
}

/**
 * Makes one of Eye and Pen's extractions, under the column headers of its appendix VIII.
 *
 * @source Eye and Pen's extractions
 * @command writing
 * @throws `invalid-argument` for wrong data or an option out of range.
 * @example
 * const table = extract(protocol, { extraction: 'fixations-in-pauses', participant: 'P01' });
 */
export function extract(
  protocol: Protocol,
  options: ExtractionOptions & { extraction: Extraction },
): Table {
  const extraction = requireChoice(options.extraction, EXTRACTIONS, 'extraction');
  requirePrepared(protocol, extraction, options);
  const {
    participant,
    participantSeparator,
    decimals,
    range,
    describeRange = range === 'sequences',
  } = options;
  const ids =
    participant === undefined
      ? []
      : participantSeparator
        ? participant.split(participantSeparator)
        : [participant];
  const { sequences } = protocol;
  const rangeCells = (index: number): Cell[] =>
    index < 0
      ? [-1, null, null, 'NoSeq']
      : [index + 1, sequences[index].startMs, sequences[index].endMs, sequences[index].label];
  const tidy = (cell: Cell): Cell =>
    typeof cell !== 'number'
      ? cell
      : !Number.isFinite(cell)
        ? null
        : decimals === undefined
          ? cell
          : Number(cell.toFixed(decimals));

  const parts = scopesOf(protocol, options).map((scope) => linesOf(scope, extraction));
  const rows = parts.flatMap(({ lines }, part) =>
    lines.map(({ timeMs, cells }) => {
      const sequence = (): number =>
        range === 'sequences'
          ? part
          : sequences.findIndex(({ startMs, endMs }) => timeMs >= startMs && timeMs < endMs);
      return [...ids, ...(describeRange ? rangeCells(sequence()) : []), ...cells.map(tidy)];
    }),
  );
  return {
    columns: [
      ...ids.map((_, i) => `Id${i || ''}`),
      ...(describeRange ? ['SeqNum', 'Begin', 'End', 'Label'] : []),
      ...parts[0].columns,
    ],
    rows,
  };
}

import type { ReportRecord } from '@ductus/analyses';
import { methodBlocks, settingBlocks } from '@ductus/analyses/reports';
import type { Candidate, Contents, Json, Result } from '@ductus/casework';
import type { Session } from '@ductus/casework/node';
import { type Table, tableOf } from '@ductus/core';
import { type Block, imagePlot, type Plot, type Report } from '@ductus/figures';
import { readImage } from '@ductus/io-formats';
import { examinationsTable } from './examinations.js';
import { namer } from './names.js';
import { candidatesTable, warningsOf } from './outcomes.js';

const PICTURE = /\.(png|jpe?g|tiff?|bmp)$/i;
const DRAWN_BYTES = 50e6;
const MOST_PICTURES = 6;

const text = (words: string): Block => ({ type: 'text', text: words });
const tableBlocks = (table: Table): Block[] =>
  table.rows.length > 0 ? [{ type: 'table', table }] : [];

/** Nested values as rows of a path and a value. */
function flattened(value: Json, path = ''): Table['rows'] {
  if (value === null || typeof value !== 'object')
    return [[path, typeof value === 'number' ? value : String(value)]];
  return Object.entries(value)
    .filter(([key]) => key !== 'warnings')
    .flatMap(([key, part]) => flattened(part, path ? `${path}.${key}` : key));
}

export const described = (value: Json): string =>
  flattened(value)
    .map((row) => row.join(': '))
    .join('; ');

/** A hit stands clear of the slope that the other candidates make. */
export function scoreFigures(candidates: Candidate[]): Block[] {
  const rows = candidates.filter(({ list }) => list === candidates[0].list);
  if (rows.length === 0) return [];
  const layer = {
    type: 'points' as const,
    x: rows.map(({ rank }) => rank),
    y: rows.map(({ score }) => score),
  };
  const plot = { x: { label: 'Rank' }, y: { label: 'Score' }, layers: [layer] };
  return [{ type: 'figure', plots: [plot], caption: `The scores of the list "${rows[0].list}".` }];
}

function provenanceBlocks({ provenance }: Result): Block[] {
  const record = provenance as Partial<ReportRecord> | undefined;
  if (record?.format !== 'ductus-report') return [];
  const { corrections, versions } = record as ReportRecord;
  return [
    ...methodBlocks(record as ReportRecord),
    ...settingBlocks(record as ReportRecord),
    text(
      `Hand corrections: ${corrections.join(', ') || 'none'}. Packages: ${Object.entries(versions)
        .map((entry) => entry.join(' '))
        .join(', ')}.`,
    ),
  ];
}

/** The originals that are images, with their scale bars. Larger files are left in the archive. */
async function originalBlocks(session: Session, files: Contents['files']): Promise<Block[]> {
  const plots: Plot[] = [];
  for (const { id, name } of files
    .filter((file) => PICTURE.test(file.name) && file.size < DRAWN_BYTES)
    .slice(0, MOST_PICTURES)) {
    const image = await readImage(await session.readFile(id), { name }).catch(() => undefined);
    if (image) plots.push({ ...imagePlot(image.data), title: `Original: ${name}`, width: 465 });
  }
  return plots.length > 0 ? [{ type: 'figure', plots }] : [];
}

async function resultBlocks(session: Session, result: Result): Promise<Block[]> {
  const { method, package: name, packageVersion, createdAt, createdBy, settings, value } = result;
  return [
    text(
      `${method} (${name} ${packageVersion}), by ${createdBy} at ${createdAt}, with settings ${JSON.stringify(settings)}`,
    ),
    ...warningsOf(result).map(({ message }): Block => ({ type: 'warning', text: message })),
    ...tableBlocks({ columns: ['result', 'value'], rows: flattened(value) }),
    ...tableBlocks(candidatesTable(await session.candidates(result.id))),
    ...provenanceBlocks(result),
  ];
}

async function recordBlocks(
  session: Session,
  { record, files, notes, results }: Contents,
): Promise<Block[]> {
  const changes = (await session.history(record.id)).slice(1);
  const blocks = [
    text(`Entered by ${record.createdBy} at ${record.createdAt}.`),
    ...tableBlocks({
      columns: ['field', 'value'],
      rows: flattened(record.fields).map((row) => row.map(String)),
    }),
    ...changes.map((one) =>
      text(`Changed by ${one.changedBy} at ${one.changedAt}: ${one.reason ?? ''}`),
    ),
    ...tableBlocks(tableOf(files, ['name', 'size', 'sha256'])),
    ...(await originalBlocks(session, files)),
    ...notes.map((note) => text(`Note by ${note.createdBy} at ${note.createdAt}: ${note.text}`)),
  ];
  for (const result of results) blocks.push(...(await resultBlocks(session, result)));
  return blocks;
}

/** A case or item with all that it holds, the decisions on it, and the trail's seal. */
export async function caseReport(session: Session, records: Contents[]): Promise<Report> {
  const nameOf = namer(session);
  const decisions = [];
  for (const decision of await session.decisions({ record: records[0].record.id, history: true }))
    decisions.push({
      ...decision,
      record: await nameOf(decision.record),
      other: await nameOf(decision.other),
    });
  const sections: Report['sections'] = [];
  for (const contents of records)
    sections.push({
      title: await nameOf(contents.record),
      blocks: await recordBlocks(session, contents),
    });
  const blocks = tableBlocks(
    tableOf(decisions, ['record', 'other', 'verdict', 'createdBy', 'createdAt', 'reason']),
  );
  if (blocks.length > 0)
    sections.splice(1, 0, { title: 'Examiners’ decisions, oldest first', blocks });
  const examined = await examinationsTable(
    session,
    await session.examinations({ record: records[0].record.id }),
  );
  if (examined.rows.length > 0)
    sections.splice(1, 0, {
      title: 'Examinations and their verification',
      blocks: tableBlocks(examined),
    });
  return {
    title: `Report on ${sections[0].title}`,
    intro: `Printed by ${session.user}. Scores rank candidates; only an examiner's decision is a finding. Seal of the audit trail: ${await session.seal()}`,
    sections,
  };
}

import { tableOf } from '@ductus/core';
import { findAll, recordNamed } from '../archive/names.js';
import { caseReport } from '../archive/report.js';
import { archiveCommand } from '../archive/session.js';

export const command = archiveCommand<{ report?: string }>({
  arguments: '<record>',
  outputs: ['report', 'out'],
  example: 'archive report 2026-114 --report 2026-114.pdf',
  async run(session, [name], flags) {
    const root = await recordNamed(session, name);
    const items = root.kind === 'item' ? [] : await findAll(session, { caseId: root.id });
    const records = [];
    for (const { id } of [root, ...items]) records.push(await session.contents(id));
    const decisions = await session.decisions({ record: root.id });
    const rows = records.map(({ record, files, notes, results }) => ({
      ...{
        name: record.name,
        kind: record.kind,
        files: files.length,
        notes: notes.length,
        results: results.length,
      },
      confirmed: decisions.filter(
        (one) => one.verdict === 'confirmed' && [one.record, one.other].includes(record.id),
      ).length,
    }));
    // The archive is closed by the time that the report is written.
    const report = flags.report === undefined ? undefined : await caseReport(session, records);
    return {
      json: { records, decisions },
      table: tableOf(rows, ['name', 'kind', 'files', 'notes', 'results', 'confirmed']),
      filing: {
        case: root.kind === 'item' ? (await session.contents(root.caseId)).record.name : root.name,
        exhibit: root.kind === 'item' ? root.name : undefined,
      },
      report: report && (() => Promise.resolve(report)),
    };
  },
});

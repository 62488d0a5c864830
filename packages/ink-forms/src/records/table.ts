import type { Cell, Table, Warning } from '@ductus/core';
import { valueToText } from '../reading/corrections.js';
import type { FieldReading, FieldValue } from '../reading/reading.js';
import type { FormTemplate } from '../templates/template.js';
import { cellOf } from './cells.js';
import type { FormDocument, Sheet } from './documents.js';
import { formOutput, type FormOutput, requireOutput } from './output.js';

/** Options of {@link formTable}. */
export interface FormTableOptions<S extends Sheet = Sheet> {
  /** @defaultValue every field, with the template, files and flags */
  output?: FormOutput;
  /** Names the picture of a drawing that has ink. @defaultValue the cell says yes */
  drawingName?: (sheet: S, field: FieldReading) => string;
}

/**
 * One row for each document. A flagged field gives its best reading only if the table has a column
 * of flags to say so; otherwise its cell stays empty, with a warning.
 *
 * @example
 * const bytes = writeCsv(formTable(groupSheets(sheets, templates), templates).table);
 */
export function formTable<S extends Sheet>(
  documents: readonly FormDocument<S>[],
  templates: readonly FormTemplate[],
  options: FormTableOptions<S> = {},
): { table: Table; warnings: Warning[] } {
  const { output = formOutput(templates), drawingName } = options;
  requireOutput(output, templates);
  const { columns } = output;
  const showsFlags = columns.some((column) => 'about' in column && column.about === 'flags');
  const warnings: Warning[] = [];

  const rows = documents.map(({ template, sheets, doubts }, index) => {
    const fields = new Map(
      sheets.flatMap((sheet) =>
        sheet.reading.fields.map((field) => [field.name, { sheet, field }] as const),
      ),
    );
    const flags = new Set(doubts);
    const valueOf = (name: string): FieldValue => {
      const { sheet, field } = fields.get(name) ?? {};
      if (!sheet || !field) return null;
      for (const { message } of field.flags) flags.add(`${name}: ${message}`);
      if (field.type === 'drawing' && drawingName)
        return field.value ? drawingName(sheet, field) : null;
      return field.value;
    };
    const cells = columns.map((column): Cell => {
      if (!('field' in column)) return 'fixed' in column ? column.fixed : null;
      const names = [column.field].flat();
      const values = names.map(valueOf);
      if (!showsFlags && names.some((name) => fields.get(name)?.field.flags.length)) return null;
      const cell = cellOf(values, column);
      if (cell === undefined)
        flags.add(
          `${column.heading}: "${values.map(valueToText).join(' ')}" is no ${column.format}.`,
        );
      return cell ?? null;
    });
    const about = {
      number: index + 1,
      template: template.name,
      sheets: sheets.map(({ name }) => name).join('; '),
      flags: [...flags].join(' ') || null,
    };
    if (!showsFlags && about.flags)
      warnings.push({
        code: 'left-empty',
        message: `${about.sheets}: cells were left empty. ${about.flags}`,
      });
    return columns.map((column, i) => ('about' in column ? about[column.about] : cells[i]));
  });
  return { table: { columns: columns.map(({ heading }) => heading), rows }, warnings };
}

import type { PageReading, ReadPage } from '../reading/reading.js';
import { templatePage } from '../templates/layout.js';
import type { FormTemplate } from '../templates/template.js';

/** A sheet's reading, under the name of its file or record. */
export interface Sheet {
  name: string;
  reading: PageReading;
}

/** The sheets of one filled-in form. */
export interface FormDocument<S extends Sheet = Sheet> {
  template: FormTemplate;
  /** In the order of the template's pages. */
  sheets: (S & { reading: ReadPage })[];
  /** What a person should know: a missing page, or a page that came twice. */
  doubts: string[];
}

/** What a sheet's group field says, unless that is in doubt: a wrong merge would mix two people's answers. */
function groupOf({ fields }: ReadPage, { groupField }: FormTemplate): string | undefined {
  const field = fields.find(({ name }) => name === groupField);
  return field && field.value !== null && field.flags.length === 0
    ? String(field.value)
    : undefined;
}

/**
 * Gathers sheets into documents, by their template's `groupField`, or else as they follow each
 * other. Sheets that were set aside are left out. One whose group field is flagged stays alone.
 *
 * @example
 * const documents = groupSheets([{ name: 'BK01-001.DNT', reading }], templates);
 */
export function groupSheets<S extends Sheet>(
  sheets: readonly S[],
  templates: readonly FormTemplate[],
): FormDocument<S>[] {
  const documents: FormDocument<S>[] = [];
  const grouped = new Map<string, FormDocument<S>>();
  let latest: FormDocument<S> | undefined;
  for (const sheet of sheets) {
    const { reading } = sheet;
    if (reading.status !== 'read') {
      // It may be the first page of the next document.
      if (reading.code !== 'no-ink') latest = undefined;
      continue;
    }
    const { template, page } = templatePage(templates, reading.pageId);
    const placeOf = (one: { reading: ReadPage }): number =>
      template.pages.findIndex(({ id }) => id === one.reading.pageId);
    const place = template.pages.indexOf(page);
    const group = groupOf(reading, template);
    const key = JSON.stringify([template.name, group]);
    let document = group === undefined ? undefined : grouped.get(key);
    if (
      !template.groupField &&
      latest?.template === template &&
      latest.sheets.every((one) => placeOf(one) < place)
    )
      document = latest;

    const doubts: string[] = [];
    if (document?.sheets.some((one) => placeOf(one) === place)) {
      doubts.push(`Page ${page.id} of ${template.groupField} ${group} came more than once.`);
      if (!document.doubts.includes(doubts[0])) document.doubts.push(doubts[0]);
      document = undefined;
    }
    if (!document) documents.push((document = { template, sheets: [], doubts }));
    document.sheets.push({ ...sheet, reading });
    document.sheets.sort((a, b) => placeOf(a) - placeOf(b));
    if (group !== undefined) grouped.set(key, document);
    latest = document;
  }
  for (const { template, sheets: found, doubts } of documents) {
    const missing = template.pages.filter(
      ({ id }) => !found.some(({ reading }) => reading.pageId === id),
    );
    doubts.push(...missing.map(({ id }) => `Page ${id} is missing.`));
  }
  return documents;
}

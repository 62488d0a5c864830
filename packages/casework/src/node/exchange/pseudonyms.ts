import { createHmac } from 'node:crypto';
import type { Decision, Fields, Stamp } from '../../data/records.js';
import type { Form } from '../../forms.js';
import type { Rows } from '../storage/rows.js';
import type { Bundle } from './bundle.js';

/** Shorter parts of a name turn up in any file by chance. */
const TELLING_LENGTH = 4;

/** Disguises cases under a secret key. One key gives one subject the same pseudonym in every export. */
export class Pseudonyms {
  constructor(
    readonly key: string,
    readonly forms: readonly Form[],
  ) {}

  id(id: string): string {
    return createHmac('sha256', this.key).update(id).digest('hex').slice(0, 32);
  }

  name(id: string, prefix: string): string {
    return `${prefix}-${this.id(`name of ${id}`).slice(0, 10)}`;
  }

  #part<Row extends Stamp & { record: string }>(row: Row): Row {
    return { ...row, id: this.id(row.id), record: this.id(row.record) };
  }

  /** A field leaves only if a form knows it and does not call it personal. */
  #isShared(form: string | undefined, field: string): boolean {
    const known = this.forms
      .find(({ name }) => name === form)
      ?.fields.find(({ name }) => name === field);
    return known !== undefined && !known.personal;
  }

  #shared(form: string | undefined, fields: Fields): Fields {
    return Object.fromEntries(
      Object.entries(fields).filter(([name]) => this.#isShared(form, name)),
    );
  }

  decision(decision: Decision): Decision {
    return { ...this.#part(decision), other: this.id(decision.other), reason: 'Withheld.' };
  }

  opinion(opinion: Rows['opinions']): Rows['opinions'] {
    const { other, examination } = opinion;
    return {
      ...this.#part(opinion),
      other: other && this.id(other),
      examination: this.id(examination),
      reason: 'Withheld.',
    };
  }

  bundle(bundle: Bundle): Bundle {
    const forms = new Map(bundle.records.map(({ id, form }) => [id, form]));
    // Numbered in order, since the order of an item's files can matter to a method.
    const fileNames = new Map<string, string>();
    const counts = new Map<string, number>();
    for (const { record, name, sha256 } of bundle.files) {
      counts.set(record, (counts.get(record) ?? 0) + 1);
      const extension = /\.[a-z\d]{1,4}$/i.exec(name)?.[0] ?? '';
      fileNames.set(record + sha256 + name, `file-${counts.get(record)}${extension}`);
    }
    const renamed = <File extends { name: string; sha256: string }>(
      record: string,
      file: File,
    ): File => ({
      ...file,
      name: fileNames.get(record + file.sha256 + file.name) ?? 'file',
    });
    return {
      ...{ collection: 'Pseudonymised', notes: [], revisions: [], provenance: [], trail: [] },
      records: bundle.records.map((record) => ({
        ...record,
        ...{ id: this.id(record.id), caseId: this.id(record.caseId), reason: undefined },
        name: this.name(record.id, record.kind),
        fields: this.#shared(record.form, record.fields),
        binnedWith: record.binnedWith && this.id(record.binnedWith),
      })),
      files: bundle.files.map((file) => this.#part(renamed(file.record, file))),
      results: bundle.results
        .filter(({ lists }) => !lists)
        .map((result) => ({
          ...this.#part(result),
          // It names the files.
          provenance: undefined,
          inputs: {
            files: result.inputs.files.map((file) => renamed(result.record, file)),
            fields: this.#shared(forms.get(result.record), result.inputs.fields),
          },
        })),
    };
  }

  /** The words of a case's name and personal fields, to look for in what cannot be disguised. */
  tellingWords({ records }: Bundle): string[] {
    const personal = records.flatMap(({ form, fields }) =>
      Object.entries(fields).flatMap(([name, value]) =>
        form && !this.#isShared(form, name) ? [value] : [],
      ),
    );
    const words = [records[0].name, ...personal].join(' ').match(/\p{L}+/gu) ?? [];
    return [...new Set(words.filter((word) => Buffer.byteLength(word) >= TELLING_LENGTH))];
  }
}

import type { Form, PickList } from '@ductus/casework';
import { DuctusError, parseJson, tableOf } from '@ductus/core';
import { archiveCommand } from '../archive/session.js';
import { about, loadText } from '../cli/files.js';

function definitionsIn(text: string): { forms: Form[]; lists: PickList[] } {
  const parsed = parseJson(text) as { forms?: Form[]; lists?: PickList[] } | null;
  const { forms = [], lists = [] } = parsed ?? {};
  if (!Array.isArray(forms) || !Array.isArray(lists) || forms.length + lists.length === 0)
    throw new DuctusError(
      'wrong-kind',
      'It needs the shape {"forms": […], "lists": […]}, as --json prints it.',
    );
  return { forms, lists };
}

export const command = archiveCommand({
  arguments: '[file.json]',
  example: 'archive form --json > forms.json   # edit it, then: ductus archive form forms.json',
  async run(session, files, _flags, context) {
    for (const file of files)
      await about(file, async () => {
        const { forms, lists } = definitionsIn(await loadText(file, {}, context));
        for (const list of lists) await session.savePickList(list);
        for (const form of forms) await session.saveForm(form);
      });
    const [forms, lists] = [await session.forms(), await session.pickLists()];
    const rows = [
      ...forms.map(({ name, version, fields }) => ({
        kind: 'form',
        name,
        version,
        holds: fields.map((one) => `${one.name} (${one.type})`).join(', '),
      })),
      ...lists.map(({ name, version, values }) => ({
        kind: 'list',
        name,
        version,
        holds: values.join(', '),
      })),
    ];
    return { json: { forms, lists }, table: tableOf(rows, ['kind', 'name', 'version', 'holds']) };
  },
});

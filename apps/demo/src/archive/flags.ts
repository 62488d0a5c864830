import {
  type Condition,
  type Fields,
  fieldsFromText,
  type Filter,
  type Json,
} from '@ductus/casework';
import type { Session } from '@ductus/casework/node';
import { InvalidArgumentError, Option } from 'commander';
import { pairsFlag } from '../cli/flags.js';
import { collectionNamed, recordNamed } from './names.js';

export const FIELD_FLAG = pairsFlag(
  '--field <name=value>',
  'the value of a field; may be repeated',
);
export const FORM_FLAG = new Option('--form <name>', 'the form that the fields follow');
export const COLLECTION_FLAG = new Option('--collection <name>', 'the collection');
export const REASON_FLAG = new Option(
  '--reason <text>',
  'why, for the audit trail',
).makeOptionMandatory();
export const SETTINGS_FLAG = new Option('--settings <json>', "the method's settings").argParser(
  (text): Json => {
    try {
      return JSON.parse(text) as Json;
    } catch {
      throw new InvalidArgumentError('It must be JSON, such as {"top": 5}.');
    }
  },
);

export async function typedFields(
  session: Session,
  texts: Record<string, string> = {},
  form?: string,
): Promise<Fields> {
  return fieldsFromText(
    texts,
    (await session.forms()).find(({ name }) => name === form),
  );
}

type Test = [field: string, is: '=' | '!=' | '<' | '<=' | '>' | '>=' | '~', value: string];

function addTest(text: string, tests: Test[] = []): Test[] {
  const parts = /^(.+?)\s*(!=|<=|>=|[=<>~])\s*(.*)$/s.exec(text);
  if (!parts)
    throw new InvalidArgumentError('It must read like calibre=9, found>=2026-01-01 or place~road.');
  return [...tests, parts.slice(1) as Test];
}

export interface FilterFlags {
  collection?: string;
  case?: string;
  form?: string;
  where?: Test[];
  text?: string;
}

export const FILTER_FLAGS = [
  new Option('--collection <name>', 'only in this collection'),
  new Option('--case <name>', 'only in this case'),
  new Option('--form <name>', 'only with this form'),
  new Option(
    '--where <test>',
    'a field, one of = != < <= > >= ~ (contains), and a value; may be repeated',
  ).argParser(addTest),
  new Option('--text <words>', 'words that each occur in the name, a field or a note'),
];

export async function filterOf(session: Session, flags: FilterFlags): Promise<Filter> {
  const forms = await session.forms();
  const where = (flags.where ?? []).map(([field, is, text]): Condition => {
    if (is === '~') return { field, is: 'contains', value: text };
    if (text === '') return { field, is: is === '=' ? 'empty' : 'filled' };
    const form = forms.find(
      ({ name, fields }) =>
        name === (flags.form ?? name) && fields.some((one) => one.name === field),
    );
    return { field, is, value: fieldsFromText({ [field]: text }, form)[field] };
  });
  return {
    where,
    form: flags.form,
    text: flags.text,
    collections:
      flags.collection === undefined
        ? undefined
        : [(await collectionNamed(session, flags.collection)).id],
    caseId: flags.case === undefined ? undefined : (await recordNamed(session, flags.case)).caseId,
  };
}

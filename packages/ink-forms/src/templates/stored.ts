import { type Box, DuctusError, parseStored, requireShape, storedJson } from '@ductus/core';
import { fieldCells, pageSize } from './layout.js';
import { TEMPLATE } from './schema.js';
import type { FormField, FormTemplate, TemplatePage } from './template.js';

const FORMAT = 'ductus-form-template';
/** Boxes may overlap or overhang by this much, as rounding makes them. */
const SLACK_MM = 0.11;

const repeated = (names: string[]): string | undefined =>
  names.find((name, i) => names.indexOf(name) < i);

const overlap = (a: Box, b: Box): boolean =>
  Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x) > SLACK_MM &&
  Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y) > SLACK_MM;

function fieldFault(field: FormField): string | undefined {
  if ('min' in field && (field.min ?? NaN) > (field.max ?? NaN)) return 'has a min above its max';
  if (field.type === 'number' && (field.decimals ?? 0) > (field.cells ?? Infinity))
    return 'has more decimals than cells';
  if (field.type !== 'boxes') return undefined;
  const long = field.words?.find((word) => [...word].length > field.cells);
  return long && `has too few cells for the word "${long}"`;
}

function pageFault(page: TemplatePage): string | undefined {
  const { width, height } = pageSize(page);
  const places = page.fields.flatMap((field) =>
    fieldCells(field).map((box) => ({ what: `field "${field.name}"`, box })),
  );
  if (page.idBox) places.push({ what: 'the ID box', box: page.idBox });
  for (const [i, { what, box }] of places.entries()) {
    if (Math.min(box.x, box.y, width - box.x - box.width, height - box.y - box.height) < -SLACK_MM)
      return `${what} runs off the page, which is ${width} x ${height} mm`;
    const other = places.find((place, j) => j < i && overlap(place.box, box));
    if (other) return `${what} overlaps ${other.what}`;
  }
  const faulty = page.fields.find(fieldFault);
  if (faulty) return `field "${faulty.name}" ${fieldFault(faulty)}`;
  const name = repeated(page.fields.map((field) => field.name));
  return name && `two fields are named "${name}"`;
}

function checked(value: unknown): FormTemplate {
  const template = requireShape(TEMPLATE, value);
  const { name, groupField, pages } = template;
  const refusal = (reason: string): DuctusError =>
    new DuctusError('invalid-argument', `In the template "${name}", ${reason}.`);
  for (const page of pages) {
    const fault = pageFault(page);
    if (fault) throw refusal(`on page ${page.id}, ${fault}`);
    if (groupField && !page.fields.some((field) => field.name === groupField))
      throw refusal(`page ${page.id} lacks the group field "${groupField}"`);
  }
  const names = pages.flatMap(({ fields }) => fields.map((field) => field.name));
  const field = repeated(names.filter((one) => one !== groupField));
  if (field) throw refusal(`two fields are named "${field}"`);
  const id = repeated(pages.map((page) => page.id));
  if (id) throw refusal(`two pages have the id ${id}`);
  return template;
}

/** Throws unless each template is sound, and they can be told apart. */
export function requireTemplates(templates: readonly FormTemplate[]): void {
  templates.forEach(checked);
  const id = repeated(templates.flatMap(({ pages }) => pages.map((page) => page.id)));
  if (id) throw new DuctusError('conflict', `Two templates have a page with the id ${id}.`);
  const name = repeated(templates.map((template) => template.name));
  if (name) throw new DuctusError('conflict', `Two templates are named "${name}".`);
}

/** Writes a template as JSON with a version. */
export function formTemplateToJson(template: FormTemplate): string {
  return storedJson(FORMAT, checked(template), 2);
}

/** Reads a template. A misspelt key, a field off its page and fields that overlap are errors. */
export function parseFormTemplate(json: string): FormTemplate {
  return parseStored(json, { format: FORMAT, check: checked });
}

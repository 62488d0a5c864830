import { dateLayout } from '../templates/layout.js';
import type { DateField, FormField, NumberField, TextRules } from '../templates/template.js';
import type { FieldValue } from './reading.js';

function hasCheckDigit(text: string, kind: 'luhn' | 'ean'): boolean {
  if (!/^\d{2,}$/.test(text)) return false;
  const weighted = [...text].reverse().map((digit, i) => {
    if (i % 2 === 0) return Number(digit);
    return kind === 'ean' ? 3 * Number(digit) : Number('0246813579'[Number(digit)]);
  });
  return weighted.reduce((total, part) => total + part) % 10 === 0;
}

function textFault(text: string, { words, pattern, checkDigit }: TextRules): string | undefined {
  if (words && !words.includes(text)) return 'is not in the word list';
  if (pattern && !new RegExp(`^(?:${pattern})$`, 'u').test(text))
    return `does not match ${pattern}`;
  return checkDigit && !hasCheckDigit(text, checkDigit) ? 'fails its check digit' : undefined;
}

function rangeFault<T>(value: T, { min, max }: { min?: T; max?: T }): string | undefined {
  if (min !== undefined && min !== null && value < min) return `is below ${min}`;
  return max !== undefined && max !== null && value > max ? `is above ${max}` : undefined;
}

/** The form of a date field's values, such as `YYYY-MM-DD` or `hh:mm`. */
function momentForm(field: DateField): string {
  const has = (letter: string): boolean => dateLayout(field).includes(letter);
  if (!has('Y')) return 'hh:mm';
  return `YYYY-MM${has('D') ? '-DD' : ''}${has('h') ? 'Thh:mm' : ''}`;
}

function dateFault(value: string, field: DateField): string | undefined {
  const form = momentForm(field);
  const whole =
    form === 'hh:mm' ? `2000-01-01T${value}` : value + '2000-01-01T00:00'.slice(value.length);
  const time = Date.parse(`${whole}Z`);
  const exists =
    value.length === form.length && time === time && new Date(time).toISOString().startsWith(whole);
  return exists ? rangeFault(value, field) : `is no real ${form}`;
}

function numberFault(value: number, field: NumberField): string | undefined {
  const { decimals = 0 } = field;
  if (Number(value.toFixed(decimals)) !== value)
    return decimals > 0 ? `has more than ${decimals} decimals` : 'is no whole number';
  return rangeFault(value, field);
}

/** Whether a value is of the kind that a field holds, whatever its checks say. */
export function isOfKind(field: FormField, value: FieldValue): boolean {
  if (field.type === 'tick' || field.type === 'drawing') return typeof value === 'boolean';
  if (value === null) return true;
  if (field.type === 'number') return Number.isFinite(value);
  return field.type === 'choice' && field.multiple
    ? Array.isArray(value)
    : typeof value === 'string';
}

/** Why a value fails a field's checks, as the end of a sentence; `undefined` if it passes or is empty. */
export function valueFault(field: FormField, value: FieldValue): string | undefined {
  if (!isOfKind(field, value)) return `is not what a ${field.type} field holds`;
  if (value === null) return undefined;
  switch (field.type) {
    case 'text':
    case 'boxes':
      return textFault(String(value), field);
    case 'number':
      return numberFault(Number(value), field);
    case 'date':
      return dateFault(String(value), field);
    case 'choice': {
      const known = field.options.map((option) => option.value);
      const isKnown = [value].flat().every((one) => known.includes(String(one)));
      return isKnown ? undefined : `is not among ${known.join(', ')}`;
    }
    default:
      return undefined;
  }
}

/** The digits of a date's cells, with a space for an empty one, as a value. */
function dateOf(cells: string, field: DateField): string | null {
  const letters = dateLayout(field).replace(/[^YMDhm]/g, '');
  const value = momentForm(field).replace(/YYYY|MM|DD|hh|mm/g, ([letter]) => {
    const digits = [...cells].filter((_, i) => letters[i] === letter).join('');
    if (letter === 'Y') return digits.length === 2 ? `20${digits}` : digits;
    return /^ \d$/.test(digits) ? `0${digits[1]}` : digits;
  });
  return /^[\d:T-]+$/.test(value) ? value : null;
}

/** The value that written characters stand for, or `null` if they stand for none. */
export function valueOf(field: FormField, text: string): FieldValue {
  if (field.type === 'date') return dateOf(text, field);
  if (field.type !== 'number') return text.trim();
  const number = text.trim().replace(',', '.');
  return /^-?(\d{1,15}(\.\d*)?|\.\d+)$/.test(number) ? Number(number) : null;
}

import {
  flagOf,
  type Input,
  type Parameter,
  READING,
  type Setting,
  splitUnit,
} from '@ductus/analyses';
import { InvalidArgumentError, Option } from 'commander';

const isSetting = (parameter: Parameter): parameter is Setting => 'accepts' in parameter;

/** Turns what was typed into a setting's value, adding it to earlier ones where several are taken. */
export function parsed(setting: Setting, typed: string, earlier?: unknown): unknown {
  const value = setting.fromText(typed);
  if (value === undefined || !setting.accepts(value))
    throw new InvalidArgumentError(`It must be ${setting.range}.`);
  if (!setting.gathered || earlier === undefined) return value;
  return Array.isArray(value) ? [...(earlier as unknown[]), ...value] : { ...earlier, ...value };
}

function placeholderOf(name: string, parameter: Parameter): string {
  if (!isSetting(parameter))
    return (parameter as Input).many
      ? ` <${parameter.form ?? 'files'}...>`
      : ` <${parameter.form ?? 'file'}>`;
  const { type, form, gathered, unit = splitUnit(name).unit } = parameter;
  if (type === 'switch') return '';
  const units: Partial<Record<string, string>> = {
    '°': 'deg',
    '°/s': 'deg/s',
    '%': 'percent',
    '{unit}': 'length',
    '{unit}/s': 'speed',
  };
  const word = form ?? (type === 'number' ? ((unit && (units[unit] ?? unit)) ?? 'n') : type);
  // Commander reads dots before the bracket as "takes several words".
  return ` <${gathered === 'spaced' ? `${word.replace('...', '')}...` : word.replace('...', '…')}>`;
}

function helpOf(parameter: Parameter, terms: Record<string, string>): string {
  const {
    help,
    only = [],
    type,
    default: value,
    blank,
    gathered,
  } = parameter as Partial<Setting> & Parameter;
  const conditions = [only].flat().map((condition) =>
    Object.entries(condition)
      .map(
        ([name, values]) =>
          `${terms[name] ?? name}${Array.isArray(values) ? ` ${values.join(', ')}` : ''}`,
      )
      .join(' or '),
  );
  const usual = blank ?? (type === 'switch' ? undefined : value);
  return [
    help,
    gathered === 'repeated' ? '; may be repeated' : '',
    conditions.length > 0 ? `; with ${conditions.join(', and ')}` : '',
    usual === undefined ? '' : ` (default: ${String(usual)})`,
  ].join('');
}

/** The flag of an input, a setting or an output. Defaults are left to the runner, which must know what was given. */
export function optionOf(
  name: string,
  parameter: Parameter,
  terms: Record<string, string> = {},
): Option {
  const option = new Option(
    `${flagOf(name, parameter)}${placeholderOf(name, parameter)}`,
    helpOf(parameter, terms),
  );
  if (isSetting(parameter) && parameter.type !== 'switch') {
    if (parameter.choices) option.choices(parameter.choices.map(String));
    option.argParser((typed, earlier) => parsed(parameter, typed, earlier));
  }
  return option.makeOptionMandatory(Boolean(parameter.required));
}

/** The flags of the reading options, by their names in the library. */
export const READING_TERMS: Record<string, string> = Object.fromEntries(
  Object.entries(READING).map(([name, setting]) => [name, String(flagOf(name, setting))]),
);

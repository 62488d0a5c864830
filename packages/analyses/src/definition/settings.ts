import type { Box, Point } from '@ductus/core';

/**
 * Holds if any one entry does: that setting has one of the listed values or, with `true`, that
 * setting, input or output is given. The name `report` stands for a report being wanted.
 */
export type Applicability = Readonly<Partial<Record<string, readonly unknown[] | true>>>;

/** What inputs, settings and outputs have in common. */
export interface Parameter {
  /** One line, in lower case. */
  help: string;
  /** How a value is typed, such as `x,y`. */
  form?: string;
  /** Its flag, or false if it has none. @defaultValue the name in kebab case, less its unit */
  flag?: string | false;
  /** With `command`, a program may leave it out, since it gets the same in `data`. */
  required?: boolean | 'command';
  /** Where it applies; of several conditions, all must hold. Elsewhere, giving it is warned of. */
  only?: Applicability | readonly Applicability[];
  /** What cannot be given with it. */
  conflicts?: readonly string[];
  /** Another name by which a library's messages ask for it. */
  askedAs?: string;
}

/** One setting of an analysis. */
export interface Setting<Value = unknown> extends Parameter {
  type: 'number' | 'switch' | 'choice' | 'text' | 'list' | 'data';
  /** @defaultValue the unit that ends its name */
  unit?: string;
  default?: Value;
  /** In words, what happens without a value, where no fixed default says it. */
  blank?: string;
  choices?: readonly (string | number)[];
  /** The values that it takes, in words that follow "must be". */
  range: string;
  accepts(value: unknown): boolean;
  /** Turns what a person typed into a value, which `accepts` then judges. */
  fromText(typed: string): unknown;
  /** How a command takes several: by repeating the flag, or as words after it. */
  gathered?: 'repeated' | 'spaced';
}

/** What a definition may add to a setting. */
export type SettingDetails<Value> = Partial<Setting<Value>>;

/** The type that `run` receives: never undefined where the setting is required or has a default. */
export type Filled<Value, Details> = Details extends { default: unknown } | { required: true }
  ? Value
  : Value | undefined;

/** Makes settings of one type. */
export type SettingMaker<Value> = <Details extends SettingDetails<Value> = object>(
  help: string,
  details?: Details,
) => Setting<Filled<Value, Details>>;

type Behaviour = Pick<Setting, 'type' | 'range' | 'accepts' | 'fromText'> & Partial<Setting>;

/** A type of setting of your own. */
export function settingType<Value>(behaviour: Behaviour): SettingMaker<Value> {
  return (help, details) => ({ help, ...behaviour, ...details }) as never;
}

const numberFrom = (typed: string): number => Number(typed.trim() || NaN);
const listFrom = (typed: string): string[] => typed.split(',').map((part) => part.trim());
const isText = (value: unknown): boolean => typeof value === 'string';
const isListOf = (value: unknown, accepts: (item: unknown) => boolean): value is unknown[] =>
  Array.isArray(value) && value.every((item) => accepts(item));

/** A number above zero. */
export const positive = settingType<number>({
  type: 'number',
  range: 'a number above 0',
  fromText: numberFrom,
  accepts: (value) => Number.isFinite(value) && Number(value) > 0,
});

/** A number of any sign. */
export const signed = settingType<number>({
  type: 'number',
  range: 'a number',
  accepts: Number.isFinite,
  fromText: numberFrom,
});

/** On or off. */
export const toggle = settingType<boolean>({
  type: 'switch',
  range: 'true or false',
  accepts: (value) => typeof value === 'boolean',
  fromText: (typed) => typed === 'true',
});

/** Any text. */
export const text = settingType<string>({
  type: 'text',
  range: 'text',
  accepts: isText,
  fromText: String,
});

/** Words between commas. */
export const words = settingType<string[]>({
  type: 'list',
  range: 'a list of words',
  accepts: (value) => isListOf(value, isText),
  fromText: listFrom,
});

/** Texts by name, each typed as `name=value`. */
export const pairs = settingType<Record<string, string>>({
  type: 'data',
  range: 'pairs of name=value',
  form: 'name=value',
  gathered: 'repeated',
  accepts: (value) => typeof value === 'object',
  fromText(typed) {
    const [name, value] = typed.split(/=(.*)/s);
    return name && value !== undefined ? { [name]: value } : undefined;
  },
});

/** What a program or a widget hands over, such as painted masks. It has no flag, and the method checks it. */
export function handed<Value>(help: string): Setting<Value | undefined> {
  const accepts = (value: unknown): boolean => typeof value === 'object';
  return {
    help,
    type: 'data',
    flag: false,
    range: 'an object or a list',
    accepts,
    fromText: JSON.parse,
  };
}

/** One of some words or numbers. */
export function choice<
  const Value extends string | number,
  Details extends SettingDetails<NoInfer<Value>> = object,
>(choices: readonly Value[], help: string, details?: Details): Setting<Filled<Value, Details>> {
  return settingType<Value>({
    type: 'choice',
    choices,
    range: `one of ${choices.join(', ')}`,
    accepts: (value) => choices.includes(value as Value),
    fromText: (typed) => choices.find((one) => String(one) === typed),
  })(help, details);
}

/** Several of some words, between commas. */
export function someOf<const Value extends string>(
  choices: readonly Value[],
  help: string,
  details?: SettingDetails<never>,
): Setting<Value[] | undefined> {
  return settingType<Value[]>({
    type: 'list',
    range: `among ${choices.join(', ')}`,
    fromText: listFrom,
    accepts: (value) => isListOf(value, (item) => choices.includes(item as Value)),
  })(help, details);
}

/**
 * Numbers between commas, as many as a form shows. Those in brackets may be left out, and a form
 * that ends in `...` takes any number more.
 *
 * @example
 * const wedge = numbers('deg,width[,from,to]')('a sector of the spectrum');
 */
export function numbers(form: string): SettingMaker<number[]> {
  const fewest = form.replace(/\[.*|,?\.\.\./, '').split(',').length;
  const most = form.endsWith('...') ? Infinity : form.split(',').length;
  return settingType<number[]>({
    type: 'list',
    form,
    range: `numbers in the form ${form}`,
    accepts: (value) =>
      isListOf(value, Number.isFinite) && value.length >= fewest && value.length <= most,
    fromText: (typed) => typed.split(',').map(numberFrom),
  });
}

/** An object of numbers, typed in the order of its keys. */
export function numbersNamed<Value>(
  keys: readonly (keyof Value & string)[],
  separator: string = ',',
): SettingMaker<Value> {
  const form = keys.join(separator);
  return settingType<Value>({
    type: 'list',
    form,
    range: `numbers in the form ${form}`,
    accepts: (value) => keys.every((key) => Number.isFinite((value as Value | undefined)?.[key])),
    fromText(typed) {
      const parts = typed.toLowerCase().split(separator);
      return parts.length === keys.length
        ? Object.fromEntries(keys.map((key, i) => [key, numberFrom(parts[i])]))
        : undefined;
    },
  });
}

/** A position. */
export const point = numbersNamed<Point>(['x', 'y']);

/** An upright rectangle. */
export const box = numbersNamed<Box>(['x', 'y', 'width', 'height']);

/** A width and a height above zero, typed as `224x148`. */
export const size = settingType<Pick<Box, 'width' | 'height'>>({
  ...numbersNamed<Box>(['width', 'height'], 'x')(''),
  range: 'a width and a height, as in 224x148',
  accepts: (value) => Math.min((value as Box)?.width, (value as Box)?.height) > 0,
});

/** A list of a setting's values. */
export function repeated<Value>(
  one: Setting<Value>,
  gathered: Setting['gathered'] = 'repeated',
): Setting<NonNullable<Value>[] | Extract<Value, undefined>> {
  return {
    ...one,
    gathered,
    type: 'list',
    default: undefined,
    accepts: (value) => isListOf(value, one.accepts),
    fromText: (typed) => [one.fromText(typed)],
  };
}

/** The same parameters, each applying only where a further condition holds. */
export function onlyFor<Group extends Record<string, Parameter>>(
  condition: Applicability,
  group: Group,
): Group {
  const entries = Object.entries(group).map(([name, one]) => [
    name,
    { ...one, only: [condition, one.only ?? []].flat() },
  ]);
  return Object.fromEntries(entries) as Group;
}

/** The values that `run` receives for a group of settings. */
export type ValuesOf<Group> = {
  [Name in keyof Group]: Group[Name] extends Setting<infer Value> ? Value : never;
};

/** The setting of every analysis that spreads its files over threads. */
export const JOBS: Setting<number | undefined> = positive('how many cores to use', {
  blank: 'all',
});

const UNITS: Readonly<Record<string, string>> = {
  DegPerS: '°/s',
  BitsPerS: 'bit/s',
  MsPerBit: 'ms/bit',
  Ms: 'ms',
  Hz: 'Hz',
  Deg: '°',
  Px: 'px',
  Mm: 'mm',
  Um: 'µm',
  Nm: 'nm',
  Db: 'dB',
  Percent: '%',
};

/** Splits a name such as `minDurationMs` into its stem and the unit that ends it. */
export function splitUnit(name: string): { stem: string; unit?: string } {
  const ending = Object.keys(UNITS).find((one) => name.endsWith(one));
  return ending ? { stem: name.slice(0, -ending.length), unit: UNITS[ending] } : { stem: name };
}

/** A parameter's flag on the command line, or false if it has none. A switch that is on by default is turned off. */
export function flagOf(name: string, parameter: Parameter): string | false {
  const negation = (parameter as Setting).default === true ? 'no-' : '';
  return (
    parameter.flag ??
    `--${negation}${splitUnit(name).stem.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`
  );
}

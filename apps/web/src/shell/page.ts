import { READING, type Setting as Definition } from '@ductus/analyses';
import type { TemplateResult } from 'lit';
import type { Settings, State } from '../job.js';

/** A place for the person's own files. */
export interface Input {
  name: string;
  label: string;
  /** The formats that it takes. */
  hint: string;
  multiple?: boolean;
  /** Its file adds to the work on screen, so what was done by hand stays. */
  keepsEdits?: boolean;
  /** Another input, whose file belongs to this one's and goes with it. */
  clears?: string;
  when?(settings: Settings): boolean;
}

/** A menu if it has choices, a box to tick if its value is boolean, and otherwise a number or text. */
export interface Setting {
  name: string;
  label: string;
  value?: Settings[string];
  choices?: Record<string, string>;
  type?: 'text' | 'lines';
  /** What an empty box stands for. */
  blank?: string;
  /** The value describes the sample, and is dropped for the person's own file. */
  ofSample?: boolean;
  /** What was done by hand does not fit another value. */
  dropsEdits?: boolean;
  when?(settings: Settings): boolean;
}

/** What a page's own part can see and do. */
export interface Bench<Edits> {
  /** The state on screen, with edits that are still being worked out. */
  state: State<Edits>;
  edit(changes: Partial<Edits>): void;
  redraw(): void;
  save(name: string, content: Uint8Array | string): void;
}

/** One job's page. Its analysis is the `job` in `work.ts` beside it. */
export interface Page<View = object, Edits = object> {
  intro: string;
  inputs: Input[];
  settings: Setting[];
  /** What files may leave open. */
  fileSettings?: Setting[];
  /** Opens the figures at once. */
  showsFigures?: boolean;
  /** Of a page without a sample: whether it has the files that it needs. */
  isReady?(state: State): boolean;
  render(view: View, bench: Bench<Edits>): TemplateResult;
}

/** The form field of an analysis's setting. Its kind, choices and default are the setting's own. */
export function field<Name extends string>(
  settings: Partial<Record<Name, Definition>> | undefined,
  name: Name,
  label: string,
  details: Partial<Setting> = {},
): Setting {
  const { type, choices, default: value, blank } = settings?.[name] as Definition;
  const unset = value === undefined ? [['', blank ?? details.blank ?? 'no']] : [];
  return {
    name,
    label,
    blank,
    value: choices ? String(value ?? '') : (value as Setting['value']),
    choices:
      choices &&
      Object.fromEntries([...unset, ...choices.map((choice) => [choice, String(choice)])]),
    type: type === 'text' || type === 'list' ? 'text' : undefined,
    ...details,
  };
}

const reading = (name: keyof typeof READING, label: string, blank = 'as the file says'): Setting =>
  field(READING, name, label, { blank, dropsEdits: true });

export const TRACE_SETTINGS: Setting[] = [
  reading('timeUnit', 'Unit of time'),
  reading('stepsPerMm', 'Device steps per mm'),
  reading('sampleRateHz', 'Rate without a clock, Hz', 'none'),
  reading('columns', 'Columns, such as time,x,y,-', 'by their headings'),
];
export const IMAGE_SETTINGS: Setting[] = [reading('dpi', 'Resolution, dpi')];
export const IMAGES = 'PNG, JPEG, TIFF, PDF, HEIC or another picture';
export const PEN_FILES = 'TAB, SVC, InkML, UNIPEN, DNT or CSV';

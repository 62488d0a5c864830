import type { Box, Warning } from '@ductus/core';
import type { CharacterCandidate } from '../recognition/recognizer.js';
import type { FormField } from '../templates/template.js';

/**
 * Text for `text`, `boxes` and a single `choice`; a list for a multiple one; a number; a date as
 * `2026-03-31`, `2026-03`, `2026-03-31T08:30` or `08:30`; true or false for a `tick`, and for whether
 * a `drawing` has ink. `null` is empty, or unreadable if the field is flagged.
 */
export type FieldValue = string | string[] | number | boolean | null;

/** Why a person should look at a field. */
export interface Flag extends Warning {
  code:
    | 'unsure'
    | 'crossed-out'
    | 'unclear-mark'
    | 'several-choices'
    | 'gap'
    | 'missing'
    | 'invalid'
    | 'placement'
    | 'stray-ink'
    | 'template';
}

/** How the ink is laid on the template: turned about the page's centre, then shifted. */
export interface Placement {
  xMm: number;
  yMm: number;
  /** Counter-clockwise as seen. */
  angleDeg: number;
}

/** One written character. */
export interface CharacterReading {
  /** Best first, by shape alone. */
  candidates: CharacterCandidate[];
  /** Places in the list of `inkStrokes`. */
  strokes: number[];
  /** Around its ink, on the template. */
  box: Box;
}

/** What a person put in place of a reading. */
export interface Correction {
  /** The id of the template's page, so that it counts only while the sheet is read as that page. */
  pageId: string;
  field: string;
  value: FieldValue;
  by?: string;
  /** ISO 8601. */
  at?: string;
}

/** One field of a read page. */
export interface FieldReading {
  name: string;
  type: FormField['type'];
  /** The best reading, which is not to be trusted while there are `flags`; or the correction's value. */
  value: FieldValue;
  /** The characters or answers as the machine read them. */
  text: string;
  /** The machine's, from 0 to 1. */
  confidence: number;
  /** Empty if nothing is in doubt, as after a correction. */
  flags: Flag[];
  /** Other texts that the ink may mean, likeliest first. */
  alternatives: string[];
  characters: CharacterReading[];
  /** All of its ink, as places in the list of `inkStrokes`. */
  strokes: number[];
  /** Those of its strokes that were crossed out, or that cross out. */
  crossedOut: number[];
  correction?: Correction;
}

/** A sheet that was read with a template. */
export interface ReadPage {
  status: 'read';
  /** The template's name. */
  template: string;
  pageId: string;
  /** What told the template. */
  identifiedBy: 'id' | 'layout' | 'hand';
  placement: Placement;
  fields: FieldReading[];
  /** Ink outside every field. */
  strayStrokes: number[];
  warnings: Warning[];
}

/** A sheet that waits for someone to name its template. */
export interface SetAsidePage {
  status: 'set-aside';
  code: 'no-ink' | 'no-id' | 'unknown-id' | 'no-fit' | 'ambiguous';
  reason: string;
  /** The ids of the likeliest pages, best first. */
  suggestions: string[];
}

/** What became of a sheet. */
export type PageReading = ReadPage | SetAsidePage;

import { sum } from '@ductus/core';
import type { Recognizer } from '../recognition/recognizer.js';
import { fieldCells } from '../templates/layout.js';
import type { ChoiceField, FormField, TickField } from '../templates/template.js';
import type { Mark } from './assignment.js';
import { readCircle, readTick } from './marks.js';
import type { FieldReading, Flag } from './reading.js';
import { likeliestWords, type Spelling, spellings } from './spelling.js';
import { valueFault, valueOf } from './values.js';
import { readWriting, type Writing, type WrittenField } from './writing.js';

/** What reading a field needs. */
export interface FieldSettings {
  recognizer: Recognizer;
  minConfidence: number;
}

type Content = Partial<FieldReading> & Pick<FieldReading, 'value' | 'flags'>;

const ALTERNATIVES = 4;
/** How often people write something that fails a field's checks. */
const RULE_BREAKING = 0.05;
/** The confidence of a mark that is in doubt, which is a toss-up. */
const DOUBTFUL_MARK = 0.5;

const indexesOf = (marks: readonly Mark[]): number[] => marks.map(({ index }) => index);

/** The likeliest texts of a field, with those that pass its checks favoured. */
function rankedTexts(field: WrittenField, { places, characters }: Writing): Spelling[] {
  if ('words' in field && field.words)
    return likeliestWords(
      field.words,
      characters.map(({ candidates }) => candidates),
    );
  const free = spellings(places);
  const unlisted = Math.max(0, 1 - sum(free.map(({ confidence }) => confidence)));
  const weighted = free.map(({ text, confidence }) => {
    const value = valueOf(field, text);
    const passes = value !== null && !valueFault(field, value);
    return { text, confidence: confidence * (passes ? 1 : RULE_BREAKING) };
  });
  const total = unlisted + sum(weighted.map(({ confidence }) => confidence)) || 1;
  return weighted
    .map(({ text, confidence }) => ({ text, confidence: confidence / total }))
    .sort((a, b) => b.confidence - a.confidence);
}

function writtenContent(field: WrittenField, marks: Mark[], settings: FieldSettings): Content {
  const writing = readWriting(field, marks, settings.recognizer);
  const { characters, flags } = writing;
  const crossedOut = indexesOf(writing.crossedOut);
  if (crossedOut.length > 0)
    flags.push({ code: 'crossed-out', message: 'Something was crossed out, and is left out.' });
  if (characters.length === 0) return { value: null, flags, crossedOut };

  const [best, ...others] = rankedTexts(field, writing);
  const confidence = best.confidence * ('words' in field && field.words ? 1 : writing.confidence);
  const [text, value] = [best.text.trim(), valueOf(field, best.text)];
  const fault = value === null ? `is no ${field.type}` : valueFault(field, value);
  if (fault) flags.push({ code: 'invalid', message: `"${value ?? text}" ${fault}.` });
  if (confidence < settings.minConfidence)
    flags.push({
      code: 'unsure',
      message: `"${text}" is only ${Math.floor(100 * confidence)}% sure.`,
    });
  const alternatives = others.slice(0, ALTERNATIVES).map((other) => other.text.trim());
  return { value, text, confidence, flags, alternatives, characters, crossedOut };
}

function markedContent(field: TickField | ChoiceField, marks: Mark[]): Content {
  const read = field.type === 'choice' && field.mark !== 'tick' ? readCircle : readTick;
  const states = fieldCells(field).map((box, i) => ({
    ...read(
      marks.filter(({ slot }) => slot?.index === i),
      box,
    ),
    answer: field.type === 'choice' ? field.options[i].value : field.name,
  }));
  const flags = states.flatMap(({ doubt, answer }): Flag[] =>
    doubt ? [{ code: 'unclear-mark', message: `"${answer}" ${doubt}.` }] : [],
  );
  const chosen = states.filter((state) => state.chosen).map(({ answer }) => answer);
  const content = {
    flags,
    confidence: DOUBTFUL_MARK ** flags.length,
    crossedOut: indexesOf(states.flatMap((state) => state.crossedOut)),
  };
  if (field.type === 'tick')
    return { ...content, value: chosen.length > 0, text: chosen.length > 0 ? 'yes' : 'no' };
  const text = chosen.join('; ');
  if (field.multiple) return { ...content, text, value: chosen };
  if (chosen.length < 2) return { ...content, text, value: chosen[0] ?? null };
  flags.push({
    code: 'several-choices',
    message: `One answer is allowed, but ${chosen.length} are marked.`,
  });
  return { ...content, text, value: null, confidence: 0, alternatives: chosen };
}

function contentOf(field: FormField, marks: Mark[], settings: FieldSettings): Content {
  if (field.type === 'drawing') return { value: marks.length > 0, flags: [] };
  if (field.type === 'tick' || field.type === 'choice') return markedContent(field, marks);
  return writtenContent(field, marks, settings);
}

/** Reads one field from the strokes that were given to it. */
export function readField(field: FormField, marks: Mark[], settings: FieldSettings): FieldReading {
  const { value, flags, ...details } = contentOf(field, marks, settings);
  const isEmpty = value === null || value === false || (Array.isArray(value) && value.length === 0);
  if (field.required && isEmpty && flags.length === 0)
    flags.push({ code: 'missing', message: 'It is required, but empty.' });
  return {
    name: field.name,
    type: field.type,
    value,
    text: '',
    confidence: 1,
    flags,
    alternatives: [],
    characters: [],
    strokes: indexesOf(marks),
    crossedOut: [],
    ...details,
  };
}

import { DuctusError, tableOf } from '@ductus/core';
import { characterSamplesToJson, labelledCharacters } from '@ductus/ink-forms';
import type { Command } from '../cli/command.js';
import { load } from '../cli/files.js';
import { type InputFlags, PEN_FLAGS } from '../cli/flags.js';

export const command: Command<InputFlags> = {
  arguments: '<labelled> <out>',
  options: PEN_FLAGS,
  example: 'form samples my-hand.tdic my-hand.json',
  async run([input, out], flags, context) {
    await context.files.requireOutputs([{ name: input }], [out]);
    const samples = labelledCharacters(await load(input, 'pen', flags, context)).filter(
      ({ character, strokes }) => /^\S$/u.test(character) && strokes.length > 0,
    );
    if (samples.length === 0)
      throw new DuctusError(
        'empty-input',
        'No ink is labelled with one character; give a .tdic, UNIPEN or InkML file with labels.',
        { file: input },
      );
    await context.files.save(out, characterSamplesToJson(samples));
    const found = {
      samples: samples.length,
      characters: new Set(samples.map(({ character }) => character)).size,
    };
    return { json: found, table: tableOf([found], ['samples', 'characters']) };
  },
};

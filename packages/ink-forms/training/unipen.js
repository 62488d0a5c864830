import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { sliceTrace } from '@ductus/core';
import { readFile } from '@ductus/io-formats/node';
import { inkStrokes } from '../dist/strokes.js';

/** Every labelled digit and letter of a UNIPEN folder, with its writer as `source/id`. */
export async function unipenCharacters(folder) {
  const characters = [];
  const data = join(folder, 'data');
  for (const file of readdirSync(data, { recursive: true }).sort()) {
    const [, source] = /^1[abc][\\/](\w+)[\\/].*\.dat$/.exec(file) ?? [];
    if (!source) continue;
    const { data: trace } = await readFile(join(data, file), { kind: 'pen' });
    // Some ids add the sitting after a hyphen.
    const writer = `${source}/${String(trace.metadata.WRITER_ID).split('-')[0].toLowerCase()}`;
    for (const span of trace.labels) {
      const strokes = inkStrokes(sliceTrace({ ...trace, labels: undefined }, span));
      if (strokes.length > 0) characters.push({ writer, label: span.label, strokes });
    }
  }
  return characters;
}

/** The writers kept for testing: of each source's, in alphabetical order, the third and every fourth after. */
export function heldOutWriters(characters) {
  const writers = [...new Set(characters.map(({ writer }) => writer))].sort();
  const sourceOf = (writer) => writer.split('/')[0];
  return writers.filter(
    (writer) =>
      writers.filter((one) => sourceOf(one) === sourceOf(writer)).indexOf(writer) % 4 === 2,
  );
}

// A released export, command or flag must keep working. `npm run api` rewrites the reports; read the diff.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CATALOGUE, loadCommand } from '../../apps/demo/dist/cli/catalogue.js';
import { apiReport, exportsOf, resolved } from './api-report.js';
import { PACKAGES, ROOT } from './packages.js';

test.each(PACKAGES)('$name exports what its report says', async (one) => {
  await expect(apiReport(one)).toMatchFileSnapshot(`${ROOT}api/${one.name.split('/')[1]}.txt`);
});

test('the commands take what their report says', async () => {
  const lines = [];
  for (const name of Object.keys(CATALOGUE).sort()) {
    const command = await loadCommand(name);
    const flags = (command.options ?? []).map(({ flags, argChoices }) =>
      [flags, argChoices?.join('|') ?? []].flat().join(' '),
    );
    const outputs = (command.outputs ?? []).map((output) => `--${output} <file>`);
    lines.push(
      `${name} ${command.arguments}`.trim(),
      ...[...flags, ...outputs].sort().map((flag) => `  ${flag}`),
    );
  }
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot(`${ROOT}api/commands.txt`);
});

test('no name means two things', () => {
  const owners = new Map();
  for (const symbol of PACKAGES.flatMap(({ entries }) => entries.flatMap(exportsOf))) {
    const target = resolved(symbol);
    if (!target.getJsDocTags().some(({ name }) => name === 'deprecated'))
      owners.set(symbol.name, new Set(owners.get(symbol.name)).add(target));
  }
  // The one under /node is the same call with the disk as its storage.
  owners.delete('runAnalysis');
  expect([...owners].filter(([, targets]) => targets.size > 1).map(([name]) => name)).toEqual([]);
});

async function namesOf(place) {
  if (!place.startsWith('ductus '))
    return exportsOf(
      PACKAGES.flatMap(({ entries }) => entries).find(({ specifier }) => specifier === place),
    ).map(({ name }) => name);
  const { options = [], outputs = [] } = await loadCommand(place.slice('ductus '.length));
  return [
    ...options.flatMap(({ long, short }) => [long, short]),
    ...outputs.map((output) => `--${output}`),
  ];
}

// api/released.txt lists every export and flag that a release has had. A release adds to it, and nothing is taken out.
test('no released export, command or flag is gone', async () => {
  const gone = [];
  for (const line of readFileSync(`${ROOT}api/released.txt`, 'utf8').trim().split('\n')) {
    const [place, names] = line.split(':');
    const present = await namesOf(place);
    gone.push(
      ...(names.match(/\S+/g) ?? [])
        .filter((name) => !present.includes(name))
        .map((name) => `${place} ${name}`),
    );
  }
  expect(gone).toEqual([]);
});

import { existsSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { DATA } from './data.js';
import { generate, sectionNames } from './document.js';
import { FLOORS, SLOW } from './floors.js';
import { breaches } from './gate.js';
import { DEVELOPING } from './splits.js';

interface Section {
  measure(): Promise<string>;
}

const FOLDER = new URL('sections/', import.meta.url);
const INTRO = `# Validation

Each method's error on public data, written by \`npm run validate\` (or \`npm run validate -- gaze\` for one section). The data is not part of Ductus, and some of it is for research use only. Each section names its source and the folder where it is expected, under \`DUCTUS_DATA\` (default \`../shared/data\`). Labels are the work of the people credited. [Terms](terms.md) explains the measures. These sets are small: read every figure with its count. A range such as 4.7% (2 to 8) is a 95% interval, from drawing the writers or fingers again at random (for Tomoe, the characters); it leaves out the effect of choosing settings on the same data.

A section says whether its data played a part in choosing settings. The figures have floors in \`validation/src/floors.ts\`: \`npm run validate -- --check\` writes nothing, and fails where one is worse. With \`--quick\` it leaves out the slow sections.`;

async function measured(name: string): Promise<string> {
  return ((await import(new URL(`${name}.js`, FOLDER).href)) as Section).measure();
}

/** Measures each section, and closes with one plain line of counts. */
async function check(names: string[]): Promise<void> {
  let failed = 0;
  for (const name of names) {
    const start = performance.now();
    const faults = await measured(name).then(
      (text) => breaches(text, FLOORS[name]),
      (error: unknown) => [String(error)],
    );
    const seconds = Math.round((performance.now() - start) / 1000);
    console.log(`${faults.length > 0 ? 'FAIL' : 'ok  '} ${name} (${seconds} s)`);
    for (const fault of faults) console.log(`     ${fault}`);
    if (faults.length > 0) failed++;
  }
  console.log(`${names.length - failed} passed, ${failed} failed`);
  process.exitCode = failed > 0 ? 1 : 0;
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { check: { type: 'boolean' }, quick: { type: 'boolean' } },
});
if (!existsSync(DATA)) {
  console.error(
    `There is no data in ${DATA}. Set DUCTUS_DATA; docs/validation.md says where each set comes from.`,
  );
  process.exit(1);
}
const only = sectionNames(FOLDER, positionals).filter(
  (name) => !values.quick || positionals.length > 0 || !SLOW.includes(name),
);
if (DEVELOPING) for (const name of only) console.log(await measured(name));
else if (values.check) await check(only);
else
  await generate<Section>({
    path: 'docs/validation.md',
    folder: FOLDER,
    only,
    intro: INTRO,
    render: (section) => section.measure(),
  });

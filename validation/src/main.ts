import { existsSync } from 'node:fs';
import { DATA } from './data.js';
import { generate } from './document.js';

if (!existsSync(DATA)) {
  console.error(
    `There is no data in ${DATA}. Set DUCTUS_DATA; docs/validation.md says where each set comes from.`,
  );
  process.exit(1);
}

await generate<{ measure(): Promise<string> }>({
  path: 'docs/validation.md',
  folder: new URL('sections/', import.meta.url),
  only: process.argv.slice(2),
  render: (section) => section.measure(),
  intro: `# Validation

Each method's error on public data, written by \`npm run validate\` (or \`npm run validate -- gaze\` for one section). The data is not part of Ductus, and some of it is for research use only. Each section names its source and the folder where it is expected, under \`DUCTUS_DATA\` (default \`../shared/data\`). Labels are the work of the people credited. These sets are small: read every figure with its count. A range such as 4.7% (2 to 8) is a 95% interval, from drawing the writers or fingers again at random (for Tomoe, the characters); it leaves out the effect of choosing settings on the same data.`,
});

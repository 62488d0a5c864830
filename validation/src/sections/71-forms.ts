import { seededRandom } from '@ductus/core';
import { CHARSETS, readForm } from '@ductus/ink-forms';
import { readDnt, writeDnt } from '@ductus/io-formats';
import { filledForm } from '@ductus/samples/forms';
import { HELD_OUT, unseenCharacters } from '../characters.js';
import { handOf, randomAnswers, tenTemplates } from '../composed-forms.js';
import { percent } from '../data.js';
import { markdownTable } from '../document.js';

const [SHEETS, FOREIGN_SHEETS, SEED] = [400, 50, 1];
const KINDS: Record<string, string> = {
  ticks: 'tick boxes',
  circles: 'circled choices',
  digits: 'digits in 3 to 8 cells',
  number: 'numbers without cells',
  capitals: 'capitals in 3 to 8 cells',
  free: 'five capitals without cells',
};

export async function measure(): Promise<string> {
  const unseen = await unseenCharacters();
  const writers = HELD_OUT.map((writer) =>
    unseen.filter((sample) => sample.writer === writer),
  ).filter((samples) =>
    [...CHARSETS.digits].every((digit) => samples.some(({ character }) => character === digit)),
  );
  const templates = tenTemplates(SEED);
  const random = seededRandom(SEED);
  const fields: { kind: string; right: boolean; flagged: boolean }[] = [];
  const sheets = { right: 0, flagged: 0, wrong: 0, setAside: 0, foreignSetAside: 0 };

  for (let n = 0; n < SHEETS + FOREIGN_SHEETS; n++) {
    const isForeign = n >= SHEETS;
    const [page] = (isForeign ? tenTemplates(SEED + n) : templates)[n % 10].pages;
    const samples = writers[Math.floor(n / 10) % writers.length];
    const capitals = [...CHARSETS.upper].filter((one) =>
      samples.some(({ character }) => character === one),
    );
    const { answers, truth } = randomAnswers(page, capitals.join(''), random);
    const trace = filledForm(page, answers, {
      seed: SEED * 1000 + n,
      hand: handOf(samples),
      shiftMm: { x: random.uniform(-5, 5), y: random.uniform(-5, 5) },
      angleDeg: random.uniform(-2, 2),
    });
    const reading = readForm(readDnt(writeDnt(trace)).data, templates);
    if (isForeign) sheets.foreignSetAside += Number(reading.status === 'set-aside');
    else if (reading.status === 'set-aside') sheets.setAside++;
    else if (reading.pageId !== page.id) sheets.wrong++;
    else {
      sheets.right++;
      sheets.flagged += Number(reading.warnings.some(({ code }) => code === 'template'));
      for (const { name, value, flags } of reading.fields) {
        if (truth[name] === null && value === null && flags.length === 0) continue;
        fields.push({
          kind: name.split(' ')[0],
          right: value === truth[name],
          flagged: flags.length > 0,
        });
      }
    }
  }

  const rows = Object.entries(KINDS).map(([kind, title]) => {
    const all = fields.filter((field) => field.kind === kind);
    const share = (test: (field: (typeof all)[number]) => boolean): string =>
      percent(all.filter(test).length / all.length);
    const silent = all.filter(({ right, flagged }) => !right && !flagged).length;
    return [
      title,
      String(all.length),
      share(({ right }) => right),
      share(({ flagged }) => flagged),
      `${percent(silent / all.length)} (${silent})`,
    ];
  });
  return `## Forms

No filled-in notepad pages are public, so these ${SHEETS} A4 sheets are composed. Their digits and capitals are real: each sheet has those of one of ${writers.length} UNIPEN writers whom the model never saw (\`pen/unipen\`, credited above), and a character may recur. Their places, the gaps between them, and all ticks and circles are synthetic. Each sheet is shifted by up to 5 mm on each axis, turned by up to 2°, stored as DNT and read among ten templates with neighbouring ids. The reader's settings were chosen on sheets from the same generator and writers, so expect real paper to do worse.

The right template was found for ${sheets.right} sheets (the aim is all), of which ${sheets.flagged} were flagged for a misread ID digit; ${sheets.setAside} were set aside and ${sheets.wrong} given a wrong one. Of ${FOREIGN_SHEETS} sheets with a known ID on an unknown layout, ${sheets.foreignSetAside} were set aside.

${markdownTable(['field', 'count', 'right', 'flagged', 'wrong without a flag'], rows)}

Fields that were rightly read as empty are not counted, except tick boxes. The aims are 99.5% of ticks and circles right, and under 1% of digit fields wrong without a flag.`;
}

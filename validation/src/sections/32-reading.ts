import { mean } from '@ductus/core';
import { fixationsFromTable, measureReading, wordsFromTable } from '@ductus/kinematics/gaze';
import { list, load, percent } from '../data.js';
import { markdownTable } from '../document.js';

const FOLDER = 'gaze/reading';

async function scoresOf(path: string): Promise<{ all: number; kept: number; doubtful: boolean }> {
  const part = (name: string) => load(path.replace('.truth.', `.${name}.`), 'table');
  const truth = (await part('truth')).rows.map(([line]) => Number(line));
  const words = wordsFromTable(await part('words'));
  const { fixations, doubtful } = measureReading(
    fixationsFromTable(await part('fixations')) ?? [],
    { words },
  );
  const hits = fixations.map(({ line }, i) => Number(line === truth[i]));
  return { all: mean(hits), kept: mean(hits.filter((_, i) => truth[i] > 0)), doubtful };
}

export async function measure(): Promise<string> {
  const trials = await Promise.all(list(FOLDER, /truth/).map(scoresOf));
  const rows = ['development', 'held out'].map((name, half) => {
    const own = trials.filter((_, i) => i % 2 === half);
    const shares = own.map(({ all }) => all);
    return [
      name,
      own.length,
      percent(mean(shares)),
      percent(Math.min(...shares)),
      percent(mean(own.map(({ kept }) => kept))),
      own.filter(({ doubtful }) => doubtful).length,
    ];
  });
  return `## Reading

Adults and children reading a page, in \`${FOLDER}\`, with the line that two researchers agreed on for each fixation (Carr, Pescuma, Furlan, Ktori and Crepaldi 2022, CC BY 4.0). The share of a trial's fixations that get that line, as the mean over trials; one that they discarded is right only if it is set aside. The settings were chosen on every other trial.

${markdownTable(['part', 'trials', 'right line', 'worst trial', 'of those they kept', 'flagged'], rows)}`;
}

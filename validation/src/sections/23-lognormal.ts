import { inkBox, median, quantile } from '@ductus/core';
import { sigmaLognormal } from '@ductus/kinematics/pen';
import { list, load } from '../data.js';
import { markdownTable } from '../document.js';
import { DEVELOPING, partOf } from '../splits.js';

export async function measure(): Promise<string> {
  const part = DEVELOPING ? 'development' : 'held out';
  const files = list('pen/svc2004', /S1?1\.TXT$/i).filter(
    (file) => partOf('SVC2004 task 1', Number(/U(\d+)S/.exec(file)?.[1])) === part,
  );
  const traces = await Promise.all(files.map((file) => load(file, 'pen')));
  const rows = (['kernel', 'none'] as const).map((filter) => {
    const models = traces.map((trace) => sigmaLognormal(trace, { filter }));
    const ratios = models.map(({ snrDb }) => snrDb);
    return [
      filter,
      median(ratios).toFixed(1),
      quantile(ratios, 0).toFixed(1),
      median(models.map(({ strokes, durationMs }) => (1000 * strokes.length) / durationMs)).toFixed(
        1,
      ),
      `${median(models.map(({ pathError }, i) => (100 * pathError) / (inkBox(traces[i])?.width ?? NaN))).toFixed(2)}%`,
    ];
  });
  return `## Sigma-lognormal model

${files.length} genuine signatures of \`pen/svc2004\`, the first of each sitting by each writer who is ${part}. The SNR is of velocity in both axes, after the filter named. Strokes are added until a stretch reaches 25 dB, so read it together with their number.

${markdownTable(['filter', 'median SNR (dB)', 'lowest', 'strokes a second', 'path error, of the width'], rows)}`;
}

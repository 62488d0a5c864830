import {
  depthMap,
  reliefImage,
  removeForm,
  requireSound,
  scanQuality,
} from '@ductus/ballistic-match';
import { messageOf, type Surface } from '@ductus/core';
import { defineAnalysis } from '../definition/analysis.js';
import { files } from '../definition/files.js';
import { HALF_WIDTH } from '../run/report.js';

/** Why a scan would not be compared. */
function problemOf(scan: Surface): string | undefined {
  try {
    requireSound(scan);
    return undefined;
  } catch (thrown) {
    return messageOf(thrown);
  }
}

/** The quality of 3-D scans, each drawn lit and as a depth map. */
export const scanCheckAnalysis = defineAnalysis({
  name: 'scan check',
  example: 'scan check land-1.x3p land-2.x3p --report scans.html',
  positional: ['files'],
  inputs: { files: files('surface', '3-D scans') },
  columns: ['file', 'score', 'measuredShare', 'solidShare', 'outlierShare', 'reliefUm', 'problem'],
  async run({ files: inputs }) {
    const scans: Surface[] = [];
    for (const input of inputs) scans.push(await input.read('surface'));
    const rated = scans.map((scan, i) => ({
      file: inputs[i].name,
      ...scanQuality(scan),
      problem: problemOf(scan),
    }));
    return {
      value: { scans: rated },
      table: rated,
      async figures() {
        const { imagePlot } = await import('@ductus/figures');
        return scans.map((scan, i) => ({
          type: 'figure',
          plots: [
            reliefImage(removeForm(scan, { degree: 2 })),
            depthMap(removeForm(scan, { degree: 1 })),
          ].map((picture) => ({ ...imagePlot(picture), width: HALF_WIDTH })),
          caption: `${inputs[i].name}: lit with its curve removed, and levelled as a depth map.`,
        }));
      },
    };
  },
});

import { decodeHidRecording, traceFromSamples } from '@ductus/devices';
import { defineAnalysis } from '../definition/analysis.js';
import { file } from '../definition/files.js';
import { figureOf } from '../run/report.js';

/** The pen samples in a capture of a tablet's HID reports. */
export const hidAnalysis = defineAnalysis({
  name: 'hid',
  example: 'hid capture.hid --out samples.csv',
  positional: ['recording'],
  inputs: { recording: file('text', 'a capture by hid-recorder') },
  columns: ['timeMs', 'x', 'y', 'pressure', 'down'],
  units: { x: 'device', y: 'device', pressure: 'device' },
  async run({ recording }) {
    const { deviceName, capabilities, samples } = await recording.analyse(() =>
      recording.parse(decodeHidRecording),
    );
    return {
      value: { deviceName, capabilities, samples },
      table: samples,
      figures: async () =>
        figureOf((await import('@ductus/figures')).tracePlot(traceFromSamples(samples))),
    };
  },
});

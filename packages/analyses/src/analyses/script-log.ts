import { parseSessionLog, sessionPlot, sessionTable } from '@ductus/experiments/scripts';
import { defineAnalysis } from '../definition/analysis.js';
import { file } from '../definition/files.js';

/** The events of a script's session, listed and drawn. */
export const scriptLogAnalysis = defineAnalysis({
  name: 'script log',
  example: 'script log Data/P01.log --report session.html',
  positional: ['log'],
  inputs: { log: file('text', "a session's log", { reading: ['encoding'] }) },
  async run({ log: logFile }) {
    const log = await logFile.parse(parseSessionLog);
    return {
      value: { log },
      table: sessionTable(log),
      figures: () => [
        { type: 'figure', plots: [sessionPlot(log)], caption: 'The course of the session.' },
      ],
    };
  },
});

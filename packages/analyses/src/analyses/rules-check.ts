import { checkRules, parseRules } from '@ductus/graphology-rules';
import { defineAnalysis } from '../definition/analysis.js';
import { file } from '../definition/files.js';
import { words } from '../definition/settings.js';

/** The faults in a file of decision rules. */
export const rulesCheckAnalysis = defineAnalysis({
  name: 'rules check',
  example: 'rules check rules.conf',
  positional: ['file'],
  offers: [],
  inputs: { file: file('text', 'the rules', { reading: ['encoding'] }) },
  settings: { codes: words('measurement codes of your own, separated by commas') },
  columns: ['line', 'column', 'kind', 'message'],
  async run({ file: rules, codes }) {
    const problems = checkRules(await rules.text(), { codes });
    const passed = problems.length === 0;
    return {
      value: { problems },
      table: problems,
      notes: passed ? [`All ${(await rules.parse(parseRules)).length} rules are sound.`] : [],
      passed,
    };
  },
});

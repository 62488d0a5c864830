import type { CommandName } from '../language/commands.js';
import { commandsOf, type ScriptProblem } from '../language/parse.js';
import { zonesIn } from '../study/settings.js';
import type { OpenStudy } from '../study/study.js';

/** A command, and another without which it does nothing. */
const NEEDS: [RegExp, CommandName][] = [
  [/^WaitForTabZones$/, 'DefineTabZone'],
  [/^(SendTo|Set|WaitFor)ParallelPort/, 'UseParallelPort'],
  [/^SendNetMessage$/, 'UseNetMessaging'],
  [/^AddToMyLog$/, 'OpenMyLog'],
  [/^AddToTextFile$/, 'CreateTextFile'],
  [/^StartRec$/, 'OpenRec'],
  [/^DisplayPicWithSensor$/, 'SetLightSensorPosition'],
];

/** What is allowed, but seldom meant. */
export function doubtsAbout({ script, settings }: OpenStudy): ScriptProblem[] {
  const commands = commandsOf(script);
  const used = new Set(commands.map(({ command }) => command));
  const doubts = commands.flatMap(({ line, command, args }) => {
    const messages = NEEDS.filter(([user, needed]) => user.test(command) && !used.has(needed)).map(
      ([, needed]) => `${command} needs ${needed}, which the script never calls.`,
    );
    if (command === 'OpenRec' && /true/i.test(args[1] ?? '') && !used.has('StartRec'))
      messages.push('This recording is suspended, and the script never calls StartRec.');
    const metafile = args.find((arg) => /\.(wmf|emf)\s*$/i.test(arg));
    if (metafile)
      messages.push(`Browsers cannot show ${metafile.trim()}: keep a PNG of that name beside it.`);
    return messages.map((message) => ({ line, message }));
  });
  const { width, height } = settings.tablet;
  for (const { line, corners } of zonesIn(script)) {
    const [x1, y1, x2, y2] = corners;
    if (Math.min(x1, x2) > width || Math.min(y1, y2) > height)
      doubts.push({ line, message: `This zone lies outside the tablet of ${width} x ${height}.` });
  }
  return doubts;
}

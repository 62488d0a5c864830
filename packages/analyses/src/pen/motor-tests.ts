import { cellsOf, DuctusError, type PenTrace, type Point, type Warning } from '@ductus/core';
import type { Block } from '@ductus/figures';
import { tremor } from '@ductus/kinematics/pen';
import type * as Drawing from '@ductus/kinematics/report';
import {
  aimedMovement,
  autokineticCalibration,
  autokineticTest,
  type HoldCriterion,
  type LightCourse,
  type Pattern,
  patternDraw,
  spiralTest,
} from '@ductus/kinematics/tests';
import type { Row } from '../definition/analysis.js';
import type { FileWork } from '../run/batch.js';
import { measureParts, type Part } from '../study/parts.js';
import { type Movement, selected } from './movement.js';

export const MOTOR_TEST_NAMES = [
  'spiral',
  'pattern',
  'autokinetic',
  'calibration',
  'aim',
  'tremor',
] as const;

export interface MotorTask extends Movement {
  test: (typeof MOTOR_TEST_NAMES)[number];
  centre?: Point;
  /** Seconds and radius of each criterion, in turn. */
  hold?: number[];
  bands?: number[];
  search?: 'global' | 'local';
  bandHz?: number[];
  stimulusMs?: number;
  line?: Pattern;
  course?: LightCourse;
}

/** What one test found in one file. */
interface Finding {
  /** Rows of one fixed shape, for the table. */
  rows: Row[];
  /** What the value holds beside the first row's cells. */
  detail?: object;
  warnings: Warning[];
  draw(drawing: typeof Drawing): Block[];
}

interface MotorTest {
  /** The columns that are shown; the rows and the value have all. */
  shown: string[];
  measure(trace: PenTrace, task: MotorTask): Finding;
}

const NEEDS = {
  line: 'The pattern test needs the line that was traced (`pattern`).',
  course: "Calibration needs the light's control file (`script`) and the screen's size (`screen`).",
};

/** What the person was shown, which must have been given. */
export function stimulus<Key extends keyof typeof NEEDS>(
  task: MotorTask,
  key: Key,
): NonNullable<MotorTask[Key]> {
  const found = task[key];
  if (found) return found;
  throw new DuctusError('invalid-argument', NEEDS[key]);
}

const criteriaOf = ({ hold }: MotorTask): (HoldCriterion | undefined)[] =>
  hold?.flatMap((seconds, i) =>
    i % 2 ? [] : [{ minDurationMs: 1000 * seconds, radius: hold[i + 1] }],
  ) ?? [undefined];

const numbered = (parts: readonly object[], prefix: string): Row =>
  Object.assign({}, ...parts.map((part, i) => cellsOf(part, `${prefix}${i + 1}`))) as Row;

export const MOTOR_TESTS: Record<MotorTask['test'], MotorTest> = {
  spiral: {
    shown: [
      'unit',
      'turns',
      'loopWidth',
      'aspectRatio',
      'shapeError',
      'smoothnessError',
      'meanSpeed',
      'tremorFrequencyHz',
      'tremorAmplitude',
    ],
    measure(trace, task) {
      const found = spiralTest(trace, task);
      const {
        frequencyHz = NaN,
        amplitude = NaN,
        peakPowerShare = NaN,
        bandVelocity = NaN,
      } = found.tremor ?? {};
      const shaking = cellsOf({ frequencyHz, amplitude, peakPowerShare, bandVelocity }, 'tremor');
      const rows = [{ ...cellsOf(found), ...cellsOf(found.centre, 'centre'), ...shaking }];
      return {
        rows,
        warnings: found.warnings,
        draw: (drawing) => drawing.spiralFigures(trace, found),
      };
    },
  },
  pattern: {
    shown: [
      'unit',
      'durationMs',
      'length',
      'meanError',
      'maxError',
      'band1TimePercent',
      'coveragePercent',
    ],
    measure(trace, task) {
      const pattern = stimulus(task, 'line');
      const found = patternDraw(trace, pattern, task);
      const rows = [{ ...cellsOf(found), ...numbered(found.bands, 'band') }];
      return {
        rows,
        warnings: found.warnings,
        draw: (drawing) => drawing.patternFigures(trace, pattern, found),
      };
    },
  },
  autokinetic: {
    shown: [
      'unit',
      'durationMs',
      'length',
      'span',
      'maxDistance',
      'holdCount',
      'holdMs',
      'vothShort',
      'vothLong',
    ],
    measure(trace, task) {
      const all = criteriaOf(task).map((hold) => autokineticTest(trace, { ...task, hold }));
      return {
        rows: all.map((found) => ({
          ...cellsOf(found),
          ...cellsOf(found.hold, 'hold'),
          ...numbered(found.quadrants, 'q'),
        })),
        detail: {
          holds: all.flatMap(({ holds }, i) =>
            holds.map((hold) => ({ criterion: i + 1, ...hold })),
          ),
        },
        warnings: all[0].warnings,
        draw: (drawing) => all.flatMap((found) => drawing.autokineticFigures(trace, found)),
      };
    },
  },
  calibration: {
    shown: [
      'part',
      'subjectLength',
      'targetLength',
      'correlationX',
      'correlationY',
      'subjectHoldCount',
    ],
    measure(trace, task) {
      const course = stimulus(task, 'course');
      const all = criteriaOf(task).map((hold) =>
        autokineticCalibration(trace, course, { ...task, hold, startMs: task.stimulusMs }),
      );
      const rows = all.flatMap(({ parts }, k) =>
        parts.map((part, i) => ({
          criterion: k + 1,
          part: i + 1,
          ...cellsOf(part),
          ...cellsOf(part.subject, 'subject'),
          ...cellsOf(part.target, 'target'),
        })),
      );
      return {
        rows,
        warnings: all[0].warnings,
        draw: (drawing) => drawing.calibrationFigures(trace, course.target),
      };
    },
  },
  aim: {
    shown: ['unit', 'reactionTimeMs', 'movementTimeMs', 'length', 'extentX', 'peakVelocity'],
    measure(trace, task) {
      const found = aimedMovement(trace, task);
      const rows = [
        { ...cellsOf(found), ...cellsOf(found.start, 'start'), ...cellsOf(found.end, 'end') },
      ];
      return {
        rows,
        warnings: found.warnings,
        draw: (drawing) => drawing.aimFigures(trace, found, task),
      };
    },
  },
  tremor: {
    shown: ['unit', 'frequencyHz', 'amplitude', 'peakPowerShare', 'bandVelocity'],
    measure(trace, { bandHz, air }) {
      const found = tremor(trace, { bandHz: bandHz && [bandHz[0], bandHz[1]], air });
      return {
        rows: [cellsOf(found)],
        warnings: found.warnings,
        draw: (drawing) => [{ type: 'figure', plots: [drawing.tremorPlot(trace, found)] }],
      };
    },
  },
};

export const measureMotorTest: FileWork<MotorTask, Part<Pick<Finding, 'rows' | 'detail'>>[]> = {
  module: import.meta.url,
  name: 'measureMotorTest',
  run: (file, task) =>
    measureParts(file, task, (trace) => {
      const { rows, detail, warnings } = MOTOR_TESTS[task.test].measure(
        selected(trace, task),
        task,
      );
      return { rows, detail, warnings };
    }),
};

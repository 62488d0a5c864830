import { DuctusError } from '@ductus/core';
import { type Measurements, VALIDITY, valueOf } from '../measurements.js';
import { parseCondition } from './condition.js';
import type { Rule } from './parse.js';

/** What the rules say of one sample. */
export interface Interpretation {
  /** The numbers of the rules whose condition holds. */
  fired: number[];
  /** The numbers of the rules that missing measurements leave open. */
  undecided: number[];
  /** Each fired rule with the values behind it. */
  findings: { rule: number; conclusion: string; values: Measurements }[];
  validity: string;
}

/**
 * Applies rules to samples. A rule that depends on a missing measurement is undecided, not false.
 *
 * @source Grah's thesis, University of Ljubljana
 * @command graphology
 * @throws `invalid-argument` for wrong data or an option out of range; `syntax-error` for text
 * that does not parse.
 * @example
 * const [{ fired }] = applyRules([{ VSCme: 0.8 }], { rules });
 */
export function applyRules(
  samples: readonly Measurements[],
  options: { rules: readonly Rule[] },
): Interpretation[] {
  const parsed = options.rules.map((rule) => ({ rule, condition: parseCondition(rule.condition) }));
  return samples.map((sample, index) => {
    const result: Interpretation = { fired: [], undecided: [], findings: [], validity: VALIDITY };
    for (const { rule, condition } of parsed) {
      let holds: boolean | undefined;
      try {
        holds = condition.test(sample);
      } catch (cause) {
        if (!(cause instanceof DuctusError)) throw cause;
        throw new DuctusError(
          cause.code,
          `Sample ${index + 1}, rule ${rule.number}: ${cause.reason}`,
          { cause },
        );
      }
      if (holds === undefined) result.undecided.push(rule.number);
      if (!holds) continue;
      result.fired.push(rule.number);
      const values: Record<string, Measurements[string]> = {};
      for (const code of condition.codes) values[code] = valueOf(sample, code);
      result.findings.push({ rule: rule.number, conclusion: rule.conclusion, values });
    }
    return result;
  });
}

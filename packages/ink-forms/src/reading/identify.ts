import { CHARSETS } from '../recognition/charsets.js';
import type { Recognizer } from '../recognition/recognizer.js';
import { boxOf, type InkStroke } from '../strokes.js';
import { ID_DIGITS } from '../templates/layout.js';
import type { FormTemplate, TemplatePage } from '../templates/template.js';
import { assignStrokes, type Mark } from './assignment.js';
import { type Fit, fitPlacements, placeStrokes } from './placement.js';
import type { Placement, SetAsidePage } from './reading.js';
import { type Slot, slotsOf } from './slots.js';
import { readWriting } from './writing.js';

/** A sheet tried as one page of a template. */
export interface Trial {
  template: FormTemplate;
  page: TemplatePage;
  slots: Slot[];
  /** The best placement, then its rivals. */
  fits: Fit[];
  marks: Mark[];
  /** What stands in the ID box, with `_` for an empty cell. */
  writtenId: string;
  /** The chance of each digit of the page's own id. */
  idChances: number[];
  /** The cost of the ink's places and of the id together. */
  cost: number;
}

/** A digit of the id that is less likely than this is flagged. */
const POSSIBLE_DIGIT = 0.02;
/** One that is less likely than this was not written. Between the two lie odd hands. */
const WRITTEN_DIGIT = 0.002;
/** No digit is ruled out for good: people miscopy. */
const LEAST_DIGIT = 1e-4;
/** A page fits if its strokes cost less than this on average, on a scale where stray ink costs 6. */
const FITTING_COST = 2.6;
/** The best page must be e to this power times as likely as the next. */
const LEAD = 2;
/** Strokes are not independent, so their costs overstate the evidence. */
const LAYOUT_WEIGHT = 0.5;
/** With no id to go by, a few strokes fit any page. */
const LEAST_STROKES_WITHOUT_ID = 5;

export function tryPage(
  strokes: readonly InkStroke[],
  { template, page }: Pick<Trial, 'template' | 'page'>,
  recognizer: Recognizer,
  placement?: Placement,
): Trial {
  const slots = slotsOf(page);
  const boxes = strokes.map((stroke) => boxOf([stroke]));
  const fits = placement ? [{ ...placement, cost: 0 }] : fitPlacements(boxes, page, slots);
  const marks = assignStrokes(placeStrokes(strokes, page, fits[0]), slots);
  const places = page.idBox
    ? readWriting(
        {
          type: 'boxes',
          name: 'ID',
          box: page.idBox,
          cells: ID_DIGITS,
          characters: CHARSETS.digits,
        },
        marks.filter(({ slot }) => slot && !slot.field),
        recognizer,
      ).places
    : [];
  const idChances = places.map(
    (candidates, i) =>
      candidates.find(({ character }) => character === page.id[i])?.confidence ?? 0,
  );
  const idCost = idChances.reduce(
    (all, chance) => all - Math.log(Math.max(LEAST_DIGIT, chance)),
    0,
  );
  const writtenId = places.map(([best]) => best?.character.replace(' ', '_') ?? '?').join('');
  return {
    template,
    page,
    slots,
    fits,
    marks,
    writtenId,
    idChances,
    cost: LAYOUT_WEIGHT * fits[0].cost + idCost,
  };
}

/** A digit counts once however often it occurs, since a hand that is misread once is misread again. */
export const wrongDigits = ({ idChances, page }: Trial, least = POSSIBLE_DIGIT): number =>
  new Set([...page.id].filter((_, i) => idChances[i] < least)).size;

export const fitsLayout = ({ fits, marks }: Trial): boolean =>
  fits[0].cost < FITTING_COST * marks.length;

function whyNone(trials: Trial[]): Pick<SetAsidePage, 'code' | 'reason'> {
  const named = trials.find((trial) => trial.page.idBox && wrongDigits(trial) === 0);
  if (named)
    return {
      code: 'no-fit',
      reason: `The ID reads ${named.page.id}, but the ink does not lie in that page's fields.`,
    };
  const [fitting] = trials
    .filter((trial) => trial.page.idBox && fitsLayout(trial))
    .sort((a, b) => a.fits[0].cost - b.fits[0].cost);
  if (!fitting)
    return { code: 'no-fit', reason: 'The ink does not lie in the fields of any template.' };
  return /^_+$/.test(fitting.writtenId)
    ? { code: 'no-id', reason: 'The ID box is empty.' }
    : {
        code: 'unknown-id',
        reason: `The ID reads ${fitting.writtenId}, and no template with this layout has it.`,
      };
}

/** Finds the page that a sheet was written on: by its id, of which one digit may be wrong, and by where its ink lies. */
export function identify(
  strokes: readonly InkStroke[],
  templates: readonly FormTemplate[],
  recognizer: Recognizer,
): Trial | SetAsidePage {
  const status = 'set-aside';
  if (strokes.length === 0)
    return { status, code: 'no-ink', reason: 'The sheet has no ink.', suggestions: [] };
  const trials = templates
    .flatMap((template) =>
      template.pages.map((page) => tryPage(strokes, { template, page }, recognizer)),
    )
    .sort((a, b) => a.cost - b.cost);
  const suggestions = trials
    .filter(fitsLayout)
    .slice(0, 3)
    .map(({ page }) => page.id);
  const [best, next] = trials.filter(
    (trial) =>
      fitsLayout(trial) &&
      (trial.page.idBox
        ? wrongDigits(trial, WRITTEN_DIGIT) <= 1
        : strokes.length >= LEAST_STROKES_WITHOUT_ID),
  );
  if (!best) return { status, ...whyNone(trials), suggestions };
  if (!next || next.cost - best.cost >= LEAD) return best;
  const reason = `The sheet may be page ${best.page.id} or page ${next.page.id}.`;
  return { status, code: 'ambiguous', reason, suggestions };
}

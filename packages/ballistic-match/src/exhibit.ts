import { DuctusError, type Surface } from '@ductus/core';
import { type Bullet, bulletFromLands } from './bullets/bullet.js';
import { bulletFromUnrolled } from './bullets/unrolled.js';
import { type CartridgeCase, caseFromScan } from './cases/marks.js';

/** A scan more than twice as long as it is wide is taken for a whole bullet, unrolled. */
export const isUnrolled = ({ width, height, spacingXUm, spacingYUm }: Surface): boolean =>
  Math.abs(Math.log2((width * spacingXUm) / (height * spacingYUm))) > 1;

/** Several scans are a bullet's lands, in order. One is an unrolled bullet or a cartridge case, by its shape. */
export function exhibitFromScans(
  scans: readonly Surface[],
  options: { names?: string[]; rotateDeg?: number; fragment?: boolean } = {},
): Bullet | CartridgeCase {
  const { names, rotateDeg, fragment } = options;
  if (scans.length === 0) throw new DuctusError('empty-input', 'There is no .x3p scan.');
  if (scans.length > 1 || fragment)
    return bulletFromLands(scans, { names, fragment, lands: scans.map(() => ({ rotateDeg })) });
  return isUnrolled(scans[0])
    ? bulletFromUnrolled(scans[0], { rotateDeg })
    : caseFromScan(scans[0]);
}

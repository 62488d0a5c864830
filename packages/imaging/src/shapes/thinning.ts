import { type Mask, requirePixels } from '@ductus/core';

/** Bit `pass` says whether a pixel with these neighbours, east first and counter-clockwise, goes in that pass. */
function removalTable(): Uint8Array {
  return new Uint8Array(256).map((_, code) => {
    const at = (k: number): number => (code >> (k % 8)) & 1;
    const count = (term: (k: number) => number): number => term(0) + term(2) + term(4) + term(6);
    const crossings = count((k) => (1 - at(k)) & (at(k + 1) | at(k + 2)));
    const pairs = Math.min(
      count((k) => at(k) | at(k + 1)),
      count((k) => at(k + 1) | at(k + 2)),
    );
    if (crossings !== 1 || pairs < 2 || pairs > 3) return 0;
    const open = (k: number): number => 1 - ((at(k + 1) | at(k + 2) | (1 - at(k + 7))) & at(k));
    return open(0) | (open(4) << 1);
  });
}

/**
 * Thins every piece to lines one pixel wide, keeping its connections and holes (Guo and Hall
 * 1989).
 *
 * @source Guo and Hall 1989
 * @throws `empty-input` for empty input; `invalid-argument` for wrong data or an option out of
 * range; `size-mismatch` if sizes differ.
 * @example
 * const skeleton = thin(mask);
 */
export function thin(mask: Mask): Mask {
  requirePixels(mask, 'The mask');
  const { width, height } = mask;
  const pitch = width + 2;
  const [OUTSIDE, INSIDE, QUEUED] = [0, 1, 3];
  const cells = new Uint8Array(pitch * (height + 2));
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++)
      cells[(y + 1) * pitch + x + 1] = mask.data[y * width + x] ? INSIDE : OUTSIDE;
  }
  const around = [1, 1 - pitch, -pitch, -1 - pitch, -1, pitch - 1, pitch, pitch + 1];
  const codeAt = (at: number): number => {
    let code = 0;
    for (let k = 0; k < 8; k++) code |= (cells[at + around[k]] & 1) << k;
    return code;
  };
  // Only pixels on an outline can go, so only they are visited.
  let outline: number[] = [];
  const enqueue = (at: number): void => {
    if (cells[at] !== INSIDE) return;
    cells[at] = QUEUED;
    outline.push(at);
  };
  for (let at = 0; at < cells.length; at++) if (cells[at] && codeAt(at) !== 255) enqueue(at);
  const table = removalTable();
  for (let pass = 0, idle = 0; idle < 2; pass ^= 1) {
    const going = outline.filter((at) => (table[codeAt(at)] >> pass) & 1);
    for (const at of going) cells[at] = OUTSIDE;
    outline = outline.filter((at) => cells[at]);
    for (const at of going) for (const step of around) enqueue(at + step);
    idle = going.length > 0 ? 0 : idle + 1;
  }
  const data = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) data[y * width + x] = cells[(y + 1) * pitch + x + 1] & 1;
  }
  return { width, height, data };
}

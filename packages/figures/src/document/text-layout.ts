/** DejaVu Sans's advances in hundredths of an em, from the space and from the Cyrillic capital A. */
const LATIN = [
  32, 41, 46, 84, 64, 96, 78, 28, 40, 40, 50, 84, 32, 37, 32, 34, 64, 64, 64, 64, 64, 64, 64, 64,
  64, 64, 34, 34, 84, 84, 84, 54, 100, 69, 69, 70, 78, 64, 58, 78, 76, 30, 30, 66, 56, 87, 75, 79,
  61, 79, 70, 64, 62, 74, 69, 99, 69, 62, 69, 40, 34, 40, 84, 50, 50, 62, 64, 55, 64, 62, 36, 64,
  64, 28, 28, 58, 28, 98, 64, 62, 64, 64, 42, 53, 40, 64, 60, 82, 60, 60, 53, 64, 34, 64, 84,
];
const CYRILLIC = [
  69, 69, 69, 61, 79, 64, 108, 65, 75, 75, 71, 76, 87, 76, 79, 76, 61, 70, 62, 61, 87, 69, 78, 69,
  107, 110, 84, 89, 69, 70, 108, 70, 62, 62, 59, 53, 70, 62, 91, 54, 65, 65, 61, 64, 76, 66, 62, 66,
  64, 55, 59, 60, 86, 60, 69, 60, 92, 95, 71, 79, 59, 55, 85, 61,
];
const BOLD_WIDENING = 1.16;

function advance(letter: string): number {
  const code = letter.codePointAt(0) ?? 0;
  if (/\p{M}/u.test(letter)) return 0;
  return LATIN[code - 32] ?? CYRILLIC[code - 0x410] ?? (code > 0x2000 ? 100 : 72);
}

/** Breaks text into lines of a width in ems, at spaces where it can. */
export function wrapText(text: string, widthEm: number, bold: boolean): string[] {
  const room = (100 * widthEm) / (bold ? BOLD_WIDENING : 1);
  const fits = (line: string): boolean =>
    [...line.trimEnd().normalize('NFD')].reduce((sum, letter) => sum + advance(letter), 0) <= room;
  return text.split(/\r\n|\r|\n/).flatMap((paragraph) => {
    const lines = [''];
    for (const word of paragraph.replace(/\t/g, ' ').split(/(?<= )/)) {
      for (const piece of fits(word) ? [word] : [...word]) {
        const last = lines[lines.length - 1];
        if (last === '' || fits(last + piece)) lines[lines.length - 1] += piece;
        else lines.push(piece);
      }
    }
    return lines.map((line) => line.trimEnd());
  });
}

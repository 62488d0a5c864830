import { DuctusError } from '@ductus/core';

/** Characters that other systems type for ones which Windows' Shift_JIS has under another code point. */
const TWINS: Partial<Record<string, string>> = {
  '−': '－',
  '〜': '～',
  '‖': '∥',
  '—': '―',
  '¥': '\\',
};
/** NEC's copies of IBM's characters, which are read but never written, and the user-defined rows. */
const isSkipped = (lead: number): boolean =>
  (lead > 0x9f && lead < 0xe0) || (lead >= 0xed && lead <= 0xf9);

let codes: Map<string, number[]> | undefined;

/** The platform only decodes Shift_JIS, so the table is made by decoding every code. */
function codeTable(): Map<string, number[]> {
  const decoder = new TextDecoder('shift_jis');
  const table = new Map<string, number[]>();
  const offer = (...bytes: number[]): void => {
    const character = decoder.decode(Uint8Array.from(bytes));
    if (character.length === 1 && character !== '\uFFFD' && !table.has(character))
      table.set(character, bytes);
  };
  for (let byte = 0; byte < 0x80; byte++) table.set(String.fromCharCode(byte), [byte]);
  for (let byte = 0xa1; byte <= 0xdf; byte++) offer(byte);
  for (let lead = 0x81; lead <= 0xfc; lead++)
    for (let trail = 0x40; trail <= 0xfc && !isSkipped(lead); trail++) offer(lead, trail);
  return table;
}

/** Encodes as Windows does (code page 932). A character that it lacks is an error, never a question mark. */
export function encodeShiftJis(text: string): Uint8Array {
  const table = (codes ??= codeTable());
  const bytes: number[] = [];
  let line = 1;
  for (const character of text.normalize('NFC')) {
    const code = table.get(TWINS[character] ?? character);
    if (!code)
      throw new DuctusError('unsupported', `Shift_JIS has no "${character}"; write UTF-8.`, {
        line,
      });
    bytes.push(...code);
    if (character === '\n') line++;
  }
  return Uint8Array.from(bytes);
}

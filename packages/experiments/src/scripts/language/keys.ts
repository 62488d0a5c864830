const NAMED =
  'BACK TAB CLEAR ENTER SHIFT CTRL MENU PAUSE CAPSLOCK ESC SPACE PAGEUP PAGEDOWN END HOME LEFT UP ' +
  'RIGHT DOWN SELECT PRINT EXECUTE PRINTSCREEN INS DEL HELP LWINDOWS RWINDOWS NUMLOCK SCROLLLOCK ' +
  'LSHIFT RSHIFT LCONTROL RCONTROL LMENU RMENU';

const FROM_BROWSER: Partial<Record<string, string>> = {
  ' ': 'SPACE',
  Backspace: 'BACK',
  Escape: 'ESC',
  Insert: 'INS',
  Delete: 'DEL',
  Control: 'CTRL',
  Alt: 'MENU',
  ContextMenu: 'RMENU',
};
const SIDED: Partial<Record<string, string>> = { SHIFT: 'SHIFT', CTRL: 'CONTROL', MENU: 'MENU' };

/** Whether an upper-case name is a key's, by the appendix of the script manual. */
export function isKeyName(name: string): boolean {
  return NAMED.split(' ').includes(name) || /^(.|NUMPAD\d|F([1-9]|1\d|2[0-4]))$/u.test(name);
}

/** Eye and Pen's name for a key pressed in a browser. */
export function keyNameOf(event: { key: string; code: string }): string {
  const { key, code } = event;
  // The digit row counts as digits on every layout, as in Windows.
  const [, pad, digit] = /^(?:(Numpad)|Digit)(\d)$/.exec(code) ?? [];
  if (digit) return pad ? `NUMPAD${digit}` : digit;
  const side = code.endsWith('Right') ? 'R' : 'L';
  if (key === 'Meta') return `${side}WINDOWS`;
  const name = FROM_BROWSER[key] ?? key.replace(/^Arrow/, '').toUpperCase();
  return SIDED[name] ? side + SIDED[name] : name;
}

/** SHIFT, CTRL and MENU stand for either key of their pair. */
export function isSameKey(wanted: string, pressed: string): boolean {
  return wanted === pressed || (/^[LR]/.test(pressed) && SIDED[wanted] === pressed.slice(1));
}

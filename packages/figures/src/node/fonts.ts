import { readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { DuctusError, messageOf } from '@ductus/core';
import { openSync } from 'fontkit';
import type { PdfOptions } from './options.js';
import { fontFile } from './shipped.js';

/** A stretch of text in one font. Without `font`, it is DejaVu's. */
export interface Run {
  text: string;
  font?: string;
}

interface Face {
  postscriptName: string;
  directory?: { tables: Record<string, unknown> };
  hasGlyphForCodePoint(code: number): boolean;
}

/** Plain faces of the usual families for East Asian scripts are tried before all others. */
const LIKELY = [
  /(NotoSansCJK|SourceHanSans).*Regular|YuGothR|msyh\.|malgun\.|Arial Unicode/i,
  /CJK|Gothic|Hiragino|Hei|Nanum|wqy|Fallback/i,
  /Regular/i,
];
const OUTLINE_TABLES = ['glyf', 'CFF '];
const SHOWN_CHARACTERS = 8;
const NEEDS_NO_FONT = /^[\p{ASCII}\p{Default_Ignorable_Code_Point}]*$/u;

function installedFiles(): string[] {
  const { WINDIR, LOCALAPPDATA } = process.env;
  const folders = [
    ...['.fonts', '.local/share/fonts', 'Library/Fonts'].map((name) => join(homedir(), name)),
    ...['/usr/share/fonts', '/usr/local/share/fonts', '/Library/Fonts', '/System/Library/Fonts'],
    ...(WINDIR ? [join(WINDIR, 'Fonts')] : []),
    ...(LOCALAPPDATA ? [join(LOCALAPPDATA, 'Microsoft/Windows/Fonts')] : []),
  ];
  const rank = (file: string): number => [...LIKELY, /./].findIndex((one) => one.test(file));
  return (
    folders
      .flatMap((folder) => {
        try {
          return readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) =>
            join(folder, name),
          );
        } catch {
          return [];
        }
      })
      // A "last resort" font answers every character with a box.
      .filter((file) => /\.(ttf|otf|ttc)$/i.test(file) && !/LastResort/i.test(file))
      .sort((a, b) => rank(a) - rank(b))
  );
}

/** A file's first face, and its name if the file holds several. */
function faceIn(file: string): { face: Face; member?: string } {
  const opened = openSync(file) as unknown as Face | { fonts: Face[] };
  if (!('fonts' in opened)) return { face: opened };
  return { face: opened.fonts[0], member: opened.fonts[0].postscriptName };
}

const codeOf = (letter: string): number => letter.codePointAt(0) ?? 0;
const spelt = (letter: string): string =>
  `[U+${codeOf(letter).toString(16).toUpperCase().padStart(4, '0')}]`;

/** Finds a font for each character of one PDF. One that no font has is written as its code point. */
export class Fonts {
  readonly #pdf: PDFKit.PDFDocument;
  readonly #options: PdfOptions;
  readonly #used = new Map<string, Face>();
  readonly #missing = new Set<string>();
  readonly #given: string[];
  /** Files that are not in use yet. An installed one is null once it has proved unreadable. */
  readonly #opened = new Map<string, ReturnType<typeof faceIn> | null>();
  #installed?: string[];
  #own?: Face;

  constructor(pdf: PDFKit.PDFDocument, options: PdfOptions) {
    this.#pdf = pdf;
    this.#options = options;
    this.#given = [
      ...(options.fonts ?? []),
      ...(process.env.DUCTUS_FONTS?.split(delimiter) ?? []),
    ].filter(Boolean);
    for (const file of this.#given) {
      try {
        this.#opened.set(file, faceIn(file));
      } catch (cause) {
        throw new DuctusError('file-unavailable', `This font cannot be read: ${messageOf(cause)}`, {
          file,
          cause,
        });
      }
    }
  }

  #open(file: string): ReturnType<typeof faceIn> | null {
    try {
      const found = this.#opened.has(file) ? this.#opened.get(file) : faceIn(file);
      const tables = found?.face.directory?.tables;
      const isDrawable = !tables || OUTLINE_TABLES.some((name) => name in tables);
      this.#opened.set(file, found && isDrawable ? found : null);
    } catch {
      this.#opened.set(file, null);
    }
    return this.#opened.get(file) ?? null;
  }

  #fallbackFor(letter: string): string | undefined {
    const code = codeOf(letter);
    for (const [name, face] of this.#used) if (face.hasGlyphForCodePoint(code)) return name;
    if (this.#missing.has(letter)) return undefined;
    this.#installed ??= this.#options.installedFonts === false ? [] : installedFiles();
    for (const file of [...this.#given, ...this.#installed]) {
      const found = this.#open(file);
      if (!found?.face.hasGlyphForCodePoint(code)) continue;
      const name = `fallback${this.#used.size}`;
      this.#pdf.registerFont(name, file, found.member);
      this.#used.set(name, found.face);
      return name;
    }
    this.#missing.add(letter);
    return undefined;
  }

  runsOf(text: string): Run[] {
    if (NEEDS_NO_FONT.test(text)) return [{ text }];
    this.#own ??= faceIn(fontFile('DejaVuSans')).face;
    const runs: Run[] = [];
    for (const letter of text.normalize('NFC')) {
      const isOwn = NEEDS_NO_FONT.test(letter) || this.#own.hasGlyphForCodePoint(codeOf(letter));
      const font = isOwn ? undefined : this.#fallbackFor(letter);
      const written = isOwn || font ? letter : spelt(letter);
      const last = runs.at(-1);
      if (last && last.font === font) last.text += written;
      else runs.push({ text: written, font });
    }
    return runs;
  }

  /** The same SVG, in which each run of another font names that font as its family. */
  inSvg(svg: string): string {
    const marked = (text: string): string =>
      this.runsOf(text)
        .map((run) =>
          run.font ? `<tspan font-family="${run.font}">${run.text}</tspan>` : run.text,
        )
        .join('');
    return svg.replace(/<text\b.*?<\/text>/gs, (whole) => whole.replace(/(?<=>)[^<]+/g, marked));
  }

  isFallback(family: string): boolean {
    return this.#used.has(family);
  }

  /** Tells the caller of the characters that had no font, and returns the same words. */
  warn(): string | undefined {
    if (this.#missing.size === 0) return undefined;
    const examples = [...this.#missing].slice(0, SHOWN_CHARACTERS).join(' ');
    const reason = `characters, which the PDF shows as code points. Install one, such as Noto Sans CJK, or name its file in DUCTUS_FONTS.`;
    const warning = {
      code: 'font-missing',
      message: `No font was found for ${this.#missing.size} ${reason} They include ${examples}`,
    };
    if (this.#options.onWarning) this.#options.onWarning(warning);
    else process.emitWarning(warning.message, { code: warning.code });
    return `No font was found for ${this.#missing.size} ${reason}`;
  }
}

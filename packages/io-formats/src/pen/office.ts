import { DuctusError, extent, type Warning } from '@ductus/core';
import { isZip, openZip, type Zip } from '../binary/zip.js';
import type { ReadOptions, ReadResult } from '../content.js';
import { guarded } from '../guard.js';
import { choosePage } from '../pages.js';
import { decodeText } from '../text/decode.js';
import { childAt, descendants, parseXml, type XmlElement } from '../text/xml.js';
import { doubtInto, type InkDocument, parseInk } from './inkml-document.js';
import { traceFromInk } from './inkml-read.js';
import { penResult } from './settings.js';

/** An InkML file in the archive, with its frame on a slide. */
interface InkPart {
  path: string;
  frame?: XmlElement;
}

const PRESENTATION = 'ppt/presentation.xml';
const DOCUMENT = 'word/document.xml';
const INK_PART = /^(ppt|word)\/ink\/[^/]+\.xml$/i;
const EMU_PER_MM = 36_000;
/** A frame also holds the line's width, so only a larger difference from the ink means that it was resized. */
const FRAME_TOLERANCE = { share: 0.03, mm: 1 };

export const isOffice = (bytes: Uint8Array): boolean =>
  isZip(bytes) &&
  openZip(bytes).names.some(
    (name) => name === PRESENTATION || name === DOCUMENT || INK_PART.test(name),
  );

function xmlAt(zip: Zip, path: string): XmlElement | undefined {
  const bytes = zip.entry(path, 'textBytes');
  return bytes && parseXml(decodeText(bytes).text);
}

/** The parts that elements of one name refer to, in document order. */
function linkedParts(zip: Zip, path: string, name: string): InkPart[] {
  const links = xmlAt(zip, path.replace(/[^/]+$/, '_rels/$&.rels'))?.children ?? [];
  const root = xmlAt(zip, path);
  return (root ? descendants(root, name) : []).flatMap((element) => {
    const target = links.find(({ attributes }) => attributes.Id === element.attributes.id)
      ?.attributes.Target;
    return target
      ? [
          {
            path: new URL(target, `file:///${path}`).pathname.slice(1),
            frame: childAt(element, 'xfrm'),
          },
        ]
      : [];
  });
}

/** The ink of each slide that has any. Word places ink by its paragraph, so there each drawing is a page. */
function inkPages(zip: Zip): InkPart[][] {
  const slides = linkedParts(zip, PRESENTATION, 'sldId')
    .map(({ path }) =>
      linkedParts(zip, path, 'contentPart').filter((part) => INK_PART.test(part.path)),
    )
    .filter((parts) => parts.length > 0);
  if (slides.length > 0) return slides;
  const paths = zip.names
    .filter((name) => INK_PART.test(name))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  return paths.map((path) => [{ path }]);
}

/** Moves ink to its frame, in place. It keeps the size at which it was written. */
function place({ traces }: InkDocument, frame: XmlElement, warnings: Warning[]): void {
  const samples = traces.flatMap((trace) => trace.samples);
  let isChanged = ['rot', 'flipH', 'flipV'].some(
    (name) => !/^(0|false)$/.test(frame.attributes[name] ?? '0'),
  );
  for (const axis of ['x', 'y'] as const) {
    const [least, most] = extent(samples.map((sample) => sample[axis]));
    const startMm = Number(childAt(frame, 'off')?.attributes[axis]) / EMU_PER_MM;
    const sizeMm = Number(childAt(frame, 'ext')?.attributes[`c${axis}`]) / EMU_PER_MM;
    isChanged ||=
      Math.abs(sizeMm - (most - least)) > FRAME_TOLERANCE.mm + FRAME_TOLERANCE.share * sizeMm;
    if (Number.isFinite(startMm)) for (const sample of samples) sample[axis] += startMm - least;
  }
  if (isChanged)
    doubtInto(warnings)(
      'transform-ignored',
      'Ink was resized or turned on its slide. It was read as it was written.',
    );
}

/**
 * Reads the ink in a PowerPoint or Word file. `page` counts the slides that have ink, or Word's drawings.
 *
 * @example
 * const { data: ink } = readOfficeInk(bytes, { page: 2 });
 */
export function readOfficeInk(bytes: Uint8Array, options: ReadOptions = {}): ReadResult<'pen'> {
  return guarded('Office', bytes, options, () => {
    const zip = openZip(bytes);
    const pages = inkPages(zip);
    if (pages.length === 0)
      throw new DuctusError(
        'empty-input',
        'This Office file holds no ink. For a picture in it, save that on its own.',
      );
    const warnings: Warning[] = [];
    const documents = choosePage(pages, 'pages of ink', options, warnings).map(
      ({ path, frame }) => {
        const part = zip.entry(path, 'textBytes');
        if (!part) throw new DuctusError('damaged-file', `The file lacks its part ${path}.`);
        const document = parseInk(decodeText(part).text, options, warnings, true);
        if (frame) place(document, frame, warnings);
        return document;
      },
    );
    const ink = {
      traces: documents.flatMap(({ traces }) => traces),
      labels: documents.flatMap(({ labels }) => labels),
      metadata: {},
    };
    return penResult('office-ink', traceFromInk(ink, warnings), options, { warnings });
  });
}

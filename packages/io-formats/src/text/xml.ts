import { xmlLibrary } from '#libraries';
import { DuctusError, type Warning } from '@ductus/core';
import { cutOff } from '../binary/records.js';
import { requireWithin } from '../limits.js';

/** An XML element, without namespace prefixes. */
export interface XmlElement {
  name: string;
  attributes: Partial<Record<string, string>>;
  children: XmlElement[];
  /** Without the space around it. */
  text: string;
  rawText: string;
}

type OrderedNode = Record<string, unknown>;

const ENTITIES: Partial<Record<string, string>> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
};

/** Only XML's own entities are expanded, so a document type cannot blow a file up or reach outside it. */
function unescape(text: string): string {
  return text.replace(
    /&(?:#x([\da-f]{1,5})|#(\d{1,6})|(amp|lt|gt|quot|apos));/gi,
    (whole, hex?: string, decimal?: string, name?: string) =>
      name
        ? (ENTITIES[name] ?? whole)
        : String.fromCodePoint(hex ? parseInt(hex, 16) : Number(decimal)),
  );
}

function toElement(node: OrderedNode): XmlElement {
  const name = Object.keys(node).find((key) => key !== ':@') ?? '';
  const content = node[name] as OrderedNode[];
  const attributes = Object.entries((node[':@'] ?? {}) as Record<string, string>);
  const rawText = unescape(content.map((child) => child['#text'] ?? '').join(''));
  return {
    name,
    attributes: Object.fromEntries(attributes.map(([key, value]) => [key, unescape(value)])),
    children: content.filter((child) => !('#text' in child)).map(toElement),
    text: rawText.trim(),
    rawText,
  };
}

function requireShallow(text: string): void {
  let depth = 0;
  for (const [, closing, rest] of text.matchAll(/<(\/?)[^!?<>/]([^<>]*)>/g)) {
    if (closing) depth--;
    else if (!rest.endsWith('/')) requireWithin('xmlDepth', ++depth, 'The nesting of XML elements');
  }
}

/** Parses a well-formed document and returns its root. */
export function parseXml(text: string): XmlElement {
  requireShallow(text);
  const { XMLParser, XMLValidator } = xmlLibrary();
  const valid = XMLValidator.validate(text.trimStart());
  if (valid !== true) {
    throw new DuctusError(
      'damaged-file',
      `The XML is damaged or cut off: ${valid.err.msg.replace(/\s+/g, ' ').slice(0, 100)}`,
      { line: valid.err.line },
    );
  }
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: '',
    removeNSPrefix: true,
    parseTagValue: false,
    trimValues: false,
    processEntities: false,
    ignoreDeclaration: true,
    ignorePiTags: true,
  });
  return toElement((parser.parse(text) as OrderedNode[]).filter((node) => !('#text' in node))[0]);
}

/** The first element down a path such as `Record1/Axes`. */
export function childAt(element: XmlElement | undefined, path: string): XmlElement | undefined {
  return path
    .split('/')
    .reduce((parent, name) => parent?.children.find((child) => child.name === name), element);
}

/** Every element of that name below `element`, in document order. */
export function descendants(element: XmlElement, name: string): XmlElement[] {
  return element.children.flatMap((child) => [
    ...(child.name === name ? [child] : []),
    ...descendants(child, name),
  ]);
}

/** Parses a recording, which may be cut off: it is then closed after its last whole element, with a warning. */
export function parseRecordingXml(text: string, warnings: Warning[]): XmlElement {
  const open: string[] = [];
  let whole = { end: 0, closing: '' };
  for (const match of text
    .replace(/<!--[^]*?(-->|$)/g, (comment) => ' '.repeat(comment.length))
    .matchAll(/<(\/?)([^!?<>/\s]+)([^<>]*)>/g)) {
    const [tag, closing, name, rest] = match;
    if (closing) open.pop();
    else if (!rest.endsWith('/')) {
      requireWithin('xmlDepth', open.push(name), 'The nesting of XML elements');
      continue;
    }
    whole = {
      end: match.index + tag.length,
      closing: open.reduce((tags, parent) => `</${parent}>${tags}`, ''),
    };
  }
  if (
    open.length === 0 ||
    whole.end === 0 ||
    new RegExp(`</${open[0].replace(/\W/g, '.')}\\s*>\\s*$`).test(text)
  )
    return parseXml(text);
  warnings.push(cutOff(`after line ${text.slice(0, whole.end).split('\n').length}`));
  return parseXml(text.slice(0, whole.end) + whole.closing);
}

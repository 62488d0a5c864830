/** A keyword, such as `%L%`, `%R500%` or `%I:Start%`. */
export interface Keyword {
  /** In upper case. */
  name: string;
  number?: number;
  label?: string;
}

// `%PIimages%` is how the manual prints it.
const KEYWORD =
  /%(?:([DGIKLMST]|LCount|ECount|PIi?mages|PData|PModels|PScripts)|([ER]) ?(\d+)|([EILR]):([^%\s]+))%/gi;

export function replaceKeywords(text: string, valueOf: (keyword: Keyword) => string): string {
  return text.replace(KEYWORD, (_, ...[plain, counted, digits, labelled, label]: string[]) =>
    valueOf({
      name: (plain ?? counted ?? labelled).toUpperCase().replace('PII', 'PI'),
      number: digits === undefined ? undefined : Number(digits),
      label,
    }),
  );
}

export function keywordsIn(text: string): Keyword[] {
  const found: Keyword[] = [];
  replaceKeywords(text, (keyword) => String(found.push(keyword)));
  return found;
}

/** What is written like a keyword but is none. A lone percent sign is ordinary text. */
export function unknownKeywordIn(text: string): string | undefined {
  return /%[a-z][\w:]*%/i.exec(replaceKeywords(text, () => ' '))?.[0];
}

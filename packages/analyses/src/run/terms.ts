/**
 * Libraries name an option in backticks. This puts the caller's own word in its place: a flag, or
 * the label of a form field.
 *
 * @example
 * inCallersTerms('Give a resolution (`dpi`).', { dpi: '--dpi' }); // 'Give a resolution (--dpi).'
 */
export function inCallersTerms(message: string, terms: Readonly<Record<string, string>>): string {
  return message.replace(/`(\w+)`/g, (whole, name: string) =>
    Object.hasOwn(terms, name) ? terms[name] : whole,
  );
}

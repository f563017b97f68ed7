/** Markup. Anything else that goes into a page is text, and is escaped. */
export interface Html {
  readonly markup: string;
}

type Part = Html | string | number | undefined | readonly Part[];

function markupOf(part: Part): string {
  if (typeof part === 'object') return 'markup' in part ? part.markup : part.map(markupOf).join('');
  return String(part ?? '').replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

export const tags = (pieces: TemplateStringsArray, ...parts: readonly Part[]): Html => ({
  markup: pieces.map((piece, k) => piece + markupOf(parts[k])).join(''),
});

/** A number for a label. */
export const short = (value: number, digits: number = 3): string => String(Number(value.toPrecision(digits)));

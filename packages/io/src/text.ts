import { left, right, type Either } from 'fp-ts/lib/Either.js';

/** UTF-16 with no byte-order mark shows itself by the zero halves of its plain letters. */
function wideEncodingOf(bytes: Uint8Array): string | undefined {
  const mark = (bytes[0] << 8) | bytes[1];
  if (mark === 0xfffe || (bytes[0] > 0 && bytes[1] === 0 && bytes[3] === 0)) return 'utf-16le';
  return mark === 0xfeff || (bytes[0] === 0 && bytes[1] > 0 && bytes[2] === 0) ? 'utf-16be' : undefined;
}

/** A file's text, whether it was saved as UTF-8, UTF-16 or Windows-1252, without its byte-order mark. */
export function textOf(file: string | Uint8Array): string {
  if (typeof file === 'string') return file.replace(/^\uFEFF/, '');
  const wide = wideEncodingOf(file);
  if (wide) return new TextDecoder(wide).decode(file);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(file);
  } catch {
    return new TextDecoder('windows-1252').decode(file);
  }
}

/** Stops a reader. Its message names the cause, for the user. */
export class Unreadable extends Error {}

export const atLine = (line: number, cause: string): Unreadable => new Unreadable(`line ${line}: ${cause}`);

/** A reader's result, or the cause for which it stopped. */
export function attempt<T>(read: () => T): Either<string, T> {
  try {
    return right(read());
  } catch (error) {
    if (error instanceof Unreadable) return left(error.message);
    throw error;
  }
}

/** A piece of a user's file, short enough and clean enough for a message. */
export const excerpt = (text: string): string => JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);

/** Visits each line, with its number, without making a list of them. */
export function eachLine(text: string, visit: (line: string, number: number) => void): void {
  const ends = /\r\n?|\n|$/g;
  for (let start = 0, number = 1; start < text.length; start = ends.lastIndex, number++)
    visit(text.slice(start, (ends.exec(text) as RegExpExecArray).index), number);
}

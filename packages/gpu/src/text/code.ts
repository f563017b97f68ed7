import type { Arithmetic, Node } from '@spume/compiler';

export type Spelling = Readonly<Record<Arithmetic, (a: string, b: string, c: string) => string>>;

/** Collects the lines of a shader, in either language. Both write a named value and a block alike. */
export abstract class CodeText {
  abstract readonly spelling: Spelling;
  protected abstract readonly keywords: Readonly<Record<'constant' | 'variable', string>>;
  protected readonly lines: string[] = [];
  /** What has been worked out in each block that is open. */
  readonly #scopes: Map<unknown, string>[] = [new Map()];
  #names = 0;

  /** A finite number that a single can hold. */
  abstract number(value: number): string;
  /** The value of a formula of global fields, which comes with the launch. A condition is 1 or 0. */
  abstract uniform(formula: Node): string;

  emit(line: string): void {
    this.lines.push('  '.repeat(this.#scopes.length) + line);
  }

  /** No text of the user's can end the comment. */
  comment(words: string): void {
    this.emit(`// ${words.replace(/[^ -~]/g, '?')}`);
  }

  let(hint: string, value: string, kind: 'constant' | 'variable' = 'constant'): string {
    const name = `${hint.replace(/[^a-z]/gi, '') || 'x'}_${this.#names++}`;
    this.emit(`${this.keywords[kind]} ${name} = ${value};`);
    return name;
  }

  variable(hint: string, value: string): string {
    return this.let(hint, value, 'variable');
  }

  /** Writes something once for a block and all within it. */
  once(key: unknown, write: () => string): string {
    const known = this.#scopes.findLast((scope) => scope.has(key))?.get(key) ?? write();
    this.#scopes.at(-1)?.set(key, known);
    return known;
  }

  block(head: string, inside: () => void): void {
    this.emit(`${head} {`);
    this.#scopes.push(new Map());
    inside();
    this.#scopes.pop();
    this.emit('}');
  }
}

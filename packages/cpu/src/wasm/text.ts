/** An expression in the WebAssembly text format. A bare number is an `i32` constant. */
export type Code = string | number;
export type ValueType = 'i32' | 'i64' | 'f64' | 'v128';

const textOf = (code: Code): string => (typeof code === 'number' ? `(i32.const ${code})` : code);

export const op = (name: string, ...args: readonly Code[]): string => `(${[name, ...args.map(textOf)].join(' ')})`;

/** A memory instruction at `address + offset`, where `address` is known when the code is generated. */
export const at = (name: string, address: number, offset: Code, ...value: readonly Code[]): string =>
  op(`${name} offset=${address}`, offset, ...value);

export const floatText = (value: number): string =>
  Number.isNaN(value) ? 'nan' : String(value).replace('Infinity', 'inf');

export const f64Const = (value: number): string => `(f64.const ${floatText(value)})`;

export const add = (a: Code, b: Code): string => op('i32.add', a, b);
export const sub = (a: Code, b: Code): string => op('i32.sub', a, b);
export const mul = (a: Code, b: Code): string => op('i32.mul', a, b);
export const below = (a: Code, b: Code): string => op('i32.lt_u', a, b);
export const least = (a: Code, b: Code): string => op('select', a, b, below(a, b));

export interface Local {
  readonly get: string;
  set(value: Code): void;
}

/** Collects the text of one function. */
export class Body {
  readonly #locals: string[] = [];
  readonly #lines: string[] = [];
  #depth = 1;

  emit(...lines: readonly string[]): void {
    for (const line of lines) this.#lines.push('  '.repeat(this.#depth) + line);
  }

  /** A user's text goes in as a JSON string, so that no line break can end the comment. */
  comment(text: string): void {
    this.emit(`;; ${JSON.stringify(text).slice(1, -1)}`);
  }

  variable(type: ValueType, hint: string, first?: Code): Local {
    const name = `$${hint.replace(/\W/g, '')}_${this.#locals.length}`;
    this.#locals.push(`(local ${name} ${type})`);
    const local: Local = { get: `(local.get ${name})`, set: (value) => this.emit(op(`local.set ${name}`, value)) };
    if (first !== undefined) local.set(first);
    return local;
  }

  /** Works a value out once, here. */
  let(type: ValueType, hint: string, value: Code): string {
    return this.variable(type, hint, value).get;
  }

  if(condition: Code, then: () => void): void {
    this.#nest(`(if ${textOf(condition)} (then`, then, '))');
  }

  /** Runs `pass` at least once, and again while the condition holds. */
  repeat(pass: () => void, condition: Code): void {
    this.#nest('(loop', () => (pass(), this.emit(op('br_if 0', condition))), ')');
  }

  while(condition: Code, pass: () => void): void {
    this.if(condition, () => this.repeat(pass, condition));
  }

  /** Counts from `from` up to, but not including, `to`. */
  for(hint: string, [from, to, step = 1]: readonly [Code, Code, number?], pass: (index: string) => void): void {
    const index = this.variable('i32', hint, from);
    const end = this.let('i32', 'end', to);
    this.while(op('i32.lt_s', index.get, end), () => {
      pass(index.get);
      index.set(add(index.get, step));
    });
  }

  text(signature: string): string {
    return [`(func ${signature}`, `  ${this.#locals.join(' ')}`, ...this.#lines, ')'].join('\n');
  }

  #nest(open: string, inside: () => void, close: string): void {
    this.emit(open);
    this.#depth++;
    inside();
    this.#depth--;
    this.emit(close);
  }
}

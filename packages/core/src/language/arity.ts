type Method = (this: unknown, ...given: unknown[]) => unknown;

/** What to write in place of one call with many arguments. */
const CHAINS: ReadonlySet<string> = new Set(['plus', 'minus', 'times', 'over', 'min', 'max', 'and', 'or']);

function refusal(name: string, wanted: number, given: number): TypeError {
  const count = ['no arguments', 'one argument'][wanted] ?? `${wanted} arguments`;
  const cure = CHAINS.has(name) && given > wanted ? `: write .${name}(a).${name}(b)` : '';
  return new TypeError(`.${name}() takes ${count}, but got ${given}${cure}`);
}

/** Makes the methods of some classes refuse a wrong number of arguments, which JavaScript would drop or leave undefined. */
export function countArguments(...prototypes: readonly object[]): void {
  for (const prototype of prototypes) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      if (typeof value !== 'function' || name === 'constructor') continue;
      const [method, wanted] = [value as Method, (value as Method).length];
      const counted: Method = function (...given) {
        if (given.length !== wanted) throw refusal(name, wanted, given.length);
        return method.apply(this, given);
      };
      Object.defineProperty(prototype, name, { value: counted });
    }
  }
}

// What JavaScript lets pass in silence: unknown options, extra arguments, and a parameter that would have no effect.
import { parametersIn } from '../language/parameter.js';
import { Scalar } from '../language/values.js';
import { quoted } from '../state/particles.js';
import { spareKeysOf } from './shared.js';

/** A plain number, anything, or options by their keys. An array has the shape of its elements. */
export type Shape = 'number' | 'any' | Keys;

/** With the key `...`, there may be others. */
interface Keys {
  readonly [key: string]: Shape;
}

/** A whole material may be given where only a part of it is read. */
const MATERIAL = ['restDensity', 'soundSpeed', 'backgroundPressure'];

function isTolerated(key: string, known: Keys): boolean {
  const read = MATERIAL.filter((each) => each in known).length;
  return '...' in known || (read > 0 && read < MATERIAL.length && [...MATERIAL, 'exponent'].includes(key));
}

function refuseFormula(factory: string, path: string, { node }: Scalar): never {
  const [first] = parametersIn([node]);
  const given = first ? `depend on the parameter "${first.name}"` : 'be a formula';
  throw new TypeError(`${factory}() needs a plain number for "${path}", so it cannot ${given}.`);
}

/** `path` is how the message names the value. It is empty for an argument that holds options. */
function check(factory: string, path: string, value: unknown, shape: Shape, isStrict: boolean): void {
  if (shape === 'any' || value === undefined || value === null) return;
  if (Array.isArray(value)) return value.forEach((each) => check(factory, path, each, shape, isStrict));
  if (shape === 'number') return value instanceof Scalar ? refuseFormula(factory, path, value) : undefined;
  const known = (): string =>
    quoted(
      Object.keys(shape)
        .filter((key) => key !== '...')
        .sort(),
    );
  if (typeof value === 'number' || value instanceof Scalar)
    throw new TypeError(`${factory}() got a number where it takes an object with keys among ${known()}.`);
  if (typeof value !== 'object' && typeof value !== 'function') return;
  // An equation of state, or an instance of a class, has more to it than options.
  const [isPlain, spare] = [Object.getPrototypeOf(value) === Object.prototype, spareKeysOf(value)];
  for (const [key, own] of Object.entries(value)) {
    const [inner, isChecked] = [path ? `${path}.${key}` : key, isStrict && isPlain && !spare.includes(key)];
    if (Object.hasOwn(shape, key)) check(factory, inner, own, shape[key], isChecked);
    else if (isChecked && own !== undefined && !isTolerated(key, shape))
      throw new TypeError(`${factory}() has no option "${inner}". ${path ? `"${path}"` : 'It'} takes ${known()}.`);
  }
}

/** `map` adds an index and the array to what it calls a function with. */
const isMapping = ([first, index, all, ...rest]: readonly unknown[]): boolean =>
  rest.length === 0 && typeof index === 'number' && Array.isArray(all) && all[index] === first;

/** A factory that first checks its arguments, each against a shape under its name. */
export function checked<Factory extends (...given: never[]) => unknown>(
  name: string,
  factory: Factory,
  shapes: Keys,
): Factory {
  const wrapper = (...all: never[]): unknown => {
    const [expected, given] = [Object.entries(shapes), isMapping(all) ? all.slice(0, 1) : all];
    const count = given.findLastIndex((each) => each !== undefined) + 1;
    if (count > expected.length) {
      const most = ['no arguments', '1 argument'][expected.length] ?? `${expected.length} arguments`;
      throw new TypeError(`${name}() takes ${most}, but got ${count}.`);
    }
    expected.forEach(([title, shape], k) => check(name, shape === 'number' ? title : '', given[k], shape, true));
    return factory(...all);
  };
  return Object.defineProperty(wrapper, 'name', { value: name }) as Factory;
}

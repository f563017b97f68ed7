// What JavaScript lets pass in silence: unknown options, extra arguments, and a parameter that would have no effect.
import { spareKeysOf } from './shared.js';

/** A plain number, anything, or options by their keys. An array has the shape of its elements. */
export type Shape = 'number' | 'any' | Keys;

/** With the key `...`, there may be others, of its shape. */
interface Keys {
  readonly [key: string]: Shape;
}

const MATERIAL = ['restDensity', 'soundSpeed', 'backgroundPressure', 'exponent', 'kinematicViscosity'];

/** A whole material may be given where only a part of it is read. But an equation of state must not pass over an exponent. */
function isOfMaterial(key: string, given: object, known: Keys): boolean {
  if (!('restDensity' in given && 'soundSpeed' in given) || !MATERIAL.some((each) => each in known)) return false;
  return MATERIAL.includes(key) && !(key === 'exponent' && 'backgroundPressure' in known);
}

/** A formula says what it does that a plain number does not, such as "be a formula". */
const isFormula = (value: NonNullable<unknown>): value is { unlikeNumber(): string } => 'unlikeNumber' in Object(value);

/** `path` is how the message names the value. It is empty for an argument that holds options. */
function check(factory: string, path: string, value: unknown, shape: Shape, isStrict: boolean): void {
  if (shape === 'any' || value === undefined || value === null) return;
  if (Array.isArray(value)) return value.forEach((each) => check(factory, path, each, shape, isStrict));
  if (shape === 'number') {
    if (!isFormula(value)) return;
    throw new TypeError(`${factory}() needs a plain number for "${path}", so it cannot ${value.unlikeNumber()}.`);
  }
  const known = (): string =>
    Object.keys(shape)
      .filter((key) => key !== '...')
      .sort()
      .map((key) => `"${key}"`)
      .join(', ');
  if (typeof value === 'number' || isFormula(value))
    throw new TypeError(`${factory}() got a number where it takes an object with keys among ${known()}.`);
  if (typeof value !== 'object' && typeof value !== 'function') return;
  // An equation of state, or an instance of a class, has more to it than options.
  const [isPlain, spare] = [Object.getPrototypeOf(value) === Object.prototype, spareKeysOf(value)];
  for (const [key, own] of Object.entries(value)) {
    const [inner, isChecked] = [path ? `${path}.${key}` : key, isStrict && isPlain && !spare.includes(key)];
    const wanted: Shape | undefined = shape[Object.hasOwn(shape, key) ? key : '...'];
    if (wanted) check(factory, inner, own, wanted, isChecked);
    else if (isChecked && own !== undefined && !isOfMaterial(key, value, shape))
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

// What JavaScript lets pass in silence: unknown options, extra arguments, and a parameter that would have no effect.
import { parametersIn } from '../language/parameter.js';
import { Scalar } from '../language/values.js';
import { quoted } from '../state/particles.js';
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

import type { Column } from '../graph/node.js';
import { checkValue, type Parameter } from '../language/parameter.js';
import { quoted } from '../state/particles.js';
import type { Program, Variable } from './program.js';

/** The global variables that are parameters. The `initial` of each is the value that it was made with. */
export const parametersOf = ({ variables }: Program): Variable[] => variables.filter(({ isParameter }) => isParameter);

/** The column that takes a parameter's new value. Throws if the program lacks the parameter, or the value is no number. */
export function columnToSet(program: Program, which: Parameter | string, value: number): Column {
  const [name, known] = [typeof which === 'string' ? which : which?.name, parametersOf(program)];
  if (name === undefined) throw new TypeError('set() takes a parameter or its name, and no formula of parameters.');
  const found = known.find((each) => each.name === name);
  if (!found) {
    const others = known.length > 0 ? `It has ${quoted(known.map((each) => each.name))}` : 'It has none';
    throw new RangeError(`The plan has no parameter "${name}". ${others}.`);
  }
  checkValue(name, value);
  return found.columns[0];
}

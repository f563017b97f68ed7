// A pass fuses many operators, and says only which field stopped being finite. To find the operator, each that may have
// fed the field is worked out again, alone, for the particle at fault.
import { shortestWay } from '@spume/neighbours';
import { columnsOf } from '../graph/analysis.js';
import { nodesOf } from '../graph/graph.js';
import { isRead, type Column, type Node } from '../graph/node.js';
import { isScratch, scratchColumn } from '../graph/scratch.js';
import { position } from '../language/standard-fields.js';
import { ReferenceMachine } from '../reference/machine.js';
import { rowReader, type Particles } from '../state/particles.js';
import { subsetOf } from '../state/subset.js';
import type { Divergence } from './divergence.js';
import { liveVariables } from './liveness.js';
import { rootsOf, type Phase, type Statement } from './program.js';
import type { ParticleStore } from './store.js';

type Fault = NonNullable<Divergence['particle']>;

/** The particles of each set that are kept round the one at fault: more than the widest kernel holds. */
const NEAREST = 800;

const writes = ({ assignments }: Statement, field: string): boolean =>
  assignments.some(({ column }) => column.field === field);
const labelsOf = (statements: readonly Statement[]): string[] => [...new Set(statements.map(({ label }) => label))];

/** What a statement adds to its field, or else what it assigns. */
const contributionsOf = ({ assignments }: Statement): Node[] =>
  assignments.map(({ column, value }) => {
    const held =
      value.op === 'add' ? value.args.findIndex((arg) => isRead(arg) && arg.column.field === column.field) : -1;
    return held < 0 ? value : value.args[1 - held];
  });

const ownInputsOf = (statement: Statement): Column[] =>
  nodesOf(contributionsOf(statement)).flatMap((node) => (node.op === 'own' ? [node.column] : []));

/** The particles near a fault. That at fault is the first of its set. */
function around(state: Particles, fault: Fault): Particles {
  return Object.entries(state.sets).reduce((near, [set, { count }]) => {
    const placeOf = rowReader(state, position, set);
    const distances = new Float64Array(count).map((_, k) =>
      Math.hypot(
        ...shortestWay(
          placeOf(k).map((x, axis) => x - fault.position[axis]),
          state.periodic,
        ),
      ),
    );
    const furthest = distances.filter(Number.isFinite).sort().subarray(0, NEAREST).at(-1) ?? 0;
    const rows = set === fault.set ? [fault.index] : [];
    distances.forEach((distance, k) => distance <= furthest && k !== rows[0] && rows.push(k));
    return subsetOf(near, set, rows);
  }, state);
}

/** Those of some statements that can have made a particle's field not finite. */
async function narrowed(
  all: readonly Statement[],
  field: string,
  fault: Fault,
  store: ParticleStore,
): Promise<Statement[]> {
  const program = { ...store.program, resumes: undefined };
  const machine = new ReferenceMachine(program, around(await store.read(undefined), fault));
  const isSound = (column: Column): boolean => Number.isFinite(machine.read([column])[0]);
  const carried = new Set(liveVariables(program).flatMap(({ set, name }) => (set === fault.set ? name : [])));
  const suspects = new Set(all.filter((each) => writes(each, field)));
  // A field that lives for one pass may never have been stored, so its NaN would have gone unseen.
  for (const suspect of suspects) {
    const inputs = ownInputsOf(suspect).filter((column) => !carried.has(column.field));
    for (const other of all) if (inputs.some((column) => writes(other, column.field))) suspects.add(other);
  }
  const result = scratchColumn(fault.set, 'blame');
  const givesSound = (statement: Statement): boolean =>
    contributionsOf(statement).every(
      (value) => (machine.execute({ ...statement, assignments: [{ column: result, value }] }), isSound(result)),
    );
  const undecided: Statement[] = [];
  for (const statement of all.filter((each) => suspects.has(each))) {
    // The pass may have overwritten what the statement read.
    if (columnsOf(rootsOf(statement)).some(isScratch) || !ownInputsOf(statement).every(isSound))
      undecided.push(statement);
    else if (!givesSound(statement)) return [statement];
  }
  return undecided;
}

/** A divergence, with the operators that can have made it. */
export async function blamed(found: Divergence, store: ParticleStore, phase: Phase): Promise<Divergence> {
  const { field, particle } = found;
  const { phases, segments } = store.program;
  const statements = phases[phase]
    .flatMap((part) => (typeof part === 'number' ? segments[part] : []))
    .filter(({ set, reducer }) => !particle || (set === particle.set && !reducer))
    .filter((each) => !contributionsOf(each).every((node) => node.op === 'constant' && isHarmless(node.value, each)));
  const writers = statements.filter((each) => writes(each, field));
  const isLocated = particle && particle.index >= 0 && particle.position.every(Number.isFinite);
  // A state that is too broken to search must not hide the divergence itself.
  const few = isLocated ? await narrowed(statements, field, particle, store).catch(() => []) : [];
  return { ...found, operators: labelsOf(few.length > 0 ? few : writers) };
}

/** A global field may be infinite, as a least value is before its first particle. */
const isHarmless = (value: number, { set }: Statement): boolean =>
  set === null ? !Number.isNaN(value) : Number.isFinite(value);

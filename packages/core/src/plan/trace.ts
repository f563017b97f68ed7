import { apply, REDUCERS } from '../graph/arithmetic.js';
import { variesWithNeighbour } from '../graph/analysis.js';
import type { Column, Node, Read, Reducer } from '../graph/node.js';
import type { Field } from '../language/field.js';
import { pairOf } from '../language/pair.js';
import { parametersIn, type NamedNumber } from '../language/owners.js';
import type { Centre, Neighbourhood, PairTerm, Particle, Quantity } from '../language/particle.js';
import type { Loops } from '../language/stand-in.js';
import { areAlike, position, smoothingLength } from '../language/standard-fields.js';
import { describe, mapScalars, scalar, Scalar, scalarsOf, vector, zipScalars, type Value } from '../language/values.js';
import { isObserverSet } from '../state/observers.js';
import { reachesPastPair } from './kernel-edge.js';
import { PlanError, type Rule } from './rule.js';

/** What tracing needs to know of the state. A null set stands for the global fields. */
export interface Scope {
  readonly dimensions: number;
  readonly sets: readonly string[];
  readonly columns: (field: Field, set: string | null) => readonly Column[];
  readonly read: (field: Field, set: string | null, role: Read['op']) => readonly Node[];
  readonly declare: (parameter: NamedNumber) => void;
}

function particleIn(scope: Scope, set: string | null, role: 'own' | 'neighbour', asked?: Set<string>): Particle {
  const lookUp = <T extends Value>(quantity: Quantity<T>): T => {
    if (typeof quantity === 'function') return quantity(particle);
    if (!quantity?.assemble) throw new PlanError(`asks a particle for ${describe(quantity)}, which is not a field`);
    if (set === null && !quantity.global) {
      throw new PlanError(`assigns to a global field from the particle field "${quantity.name}": use reduce()`);
    }
    asked?.add(quantity.name);
    const nodes = quantity.global ? scope.read(quantity, null, 'global') : scope.read(quantity, set, role);
    return quantity.assemble(nodes.map((node) => new Scalar(node)));
  };
  const particle: Particle = Object.assign(lookUp, { dimensions: scope.dimensions });
  return particle;
}

const nodesIn = (value: Value): Node[] => scalarsOf(value).map(({ node }) => node);

function centreIn(scope: Scope, set: string | null, from: readonly string[]): Centre {
  const i = particleIn(scope, set, 'own');
  let inLoop = false;

  function gatherFrom<T extends Value>(source: string, reducer: Reducer, term: PairTerm<T>, near: Neighbourhood): T {
    const { around, sizes } = near;
    if (around && (around.field.precise || around.field.global))
      throw new PlanError(`centres a loop by "${around.field.name}", which must be neither precise nor global`);
    const way = around && i(around.field).times(around.times ?? 1);
    const displacement = way && {
      name: `${around.times ?? 1} × ${around.field.name}`,
      components: way.components.map(({ node }) => node),
    };
    const own = scope.columns(position, set);
    const offset = scope
      .columns(position, source)
      .map((neighbour, axis) => new Scalar({ op: 'offset', own: own[axis], neighbour, args: [] }));
    const asked = new Set<string>();
    const j = particleIn(scope, source, 'neighbour', asked);
    let [support, isOneSided] = [near.support ?? 0, false];
    const apart = way ? vector(offset).plus(way) : vector(offset);
    const pair = pairOf(
      i,
      j,
      apart,
      (kernel, atOwnLength = false) => {
        support = Math.max(support, kernel.support);
        isOneSided ||= atOwnLength;
      },
      sizes && i(smoothingLength),
    );
    inLoop = true;
    const value = term(j, pair);
    inLoop = false;
    if (!(support > 0)) throw new PlanError('has a neighbour term with no kernel: give its reach as { support }');
    // With `sizes`, a neighbour need have no smoothing length.
    const lengths = asked.has(smoothingLength.name) ? [i(smoothingLength), j(smoothingLength)] : undefined;
    const geometry = lengths && { apart: nodesIn(apart), lengths: lengths.flatMap(nodesIn), support, sizes };
    const takesLarger = geometry && reachesPastPair(nodesIn(value), geometry, isOneSided);
    const length = takesLarger ? i(smoothingLength).max(j(smoothingLength)) : pair.smoothingLength;
    const isWithin = pair.squaredDistance.lessThan(length.times(support).squared());
    const isNear = sizes === 'alike' ? isWithin.and(areAlike(i, j)) : isWithin;
    const inside = (near.where?.and(isNear) ?? isNear).mask;
    const loop = { reducer, source, displacement, sizes: takesLarger ? 'larger' : sizes, support } as const;
    return mapScalars(value, ({ node }) => new Scalar({ op: 'gather', ...loop, args: [node, inside] }));
  }

  function gather<T extends Value>(reducer: Reducer, term: PairTerm<T>, neighbourhood: Neighbourhood = {}): T {
    if (set === null) throw new PlanError('assigns to a global field from a neighbour term: use reduce()');
    if (inLoop) throw new PlanError('starts one neighbour loop inside another: work out the inner one first');
    const sources = neighbourhood.from ?? from;
    if (sources.length === 0) throw new PlanError('draws its neighbours from no set');
    try {
      return sources
        .map((source) => gatherFrom(source, reducer, term, neighbourhood))
        .reduce((a, b) => zipScalars(a, b, (x, y) => new Scalar(apply(REDUCERS[reducer].op, x.node, y.node))));
    } finally {
      // The check for branching calls a formula again after it has failed.
      inLoop = false;
    }
  }

  const loops: Loops = {
    sum: (term, neighbourhood) => gather('sum', term, neighbourhood),
    min: (ceiling, term, neighbourhood) => scalar(ceiling).min(gather('min', term, neighbourhood)),
    max: (floor, term, neighbourhood) => scalar(floor).max(gather('max', term, neighbourhood)),
  };
  return Object.assign(i, loops);
}

/** Calls a rule's formula on a symbolic particle of one set, and returns the graph of each component. */
export function trace(rule: Rule, set: string | null, scope: Scope): Node[] {
  const result = rule.formula(centreIn(scope, set, rule.from ?? scope.sets.filter((each) => !isObserverSet(each))));
  const value = typeof result === 'number' ? scalar(result) : result;
  const wanted = describe(rule.target.assemble(scope.columns(rule.target, set).map(() => scalar(0))));
  if (describe(value) !== wanted) {
    throw new PlanError(`gives ${describe(value)}, but "${rule.target.name}" is ${wanted}`);
  }
  const nodes = nodesIn(value);
  if (nodes.some(variesWithNeighbour)) throw new PlanError('uses a neighbour outside its loop');
  for (const each of parametersIn(nodes)) scope.declare(each);
  return nodes;
}

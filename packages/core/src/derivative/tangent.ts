// Forward-mode differentiation of a graph. Griewank and Walther (2008), "Evaluating Derivatives", chapter 3.
import { apply } from '../graph/arithmetic.js';
import { constant, isCondition, isConstant, isRead, read, type Column, type Gather, type Node } from '../graph/node.js';
import { scalar, Scalar } from '../language/values.js';
import { PlanError } from '../plan/rule.js';

/** The formula of a derivative. `twin` is the same formula, traced with the variable a step greater. */
export type Tangent = (node: Node, twin: Node) => Scalar;

export interface Direction {
  readonly name: string;
  readonly step: number;
  /** The column with another's derivative, unless that is zero. */
  columnOf(column: Column): Column | undefined;
}

/** Of an extreme: values this near to it may be it, and those this near are, but for rounding. */
const [NEAR, SAME] = [1e-4, 1e-13];

export const changesForm = (name: string): PlanError =>
  new PlanError(`There is no derivative with respect to "${name}", since the plan changes its form with it.`);

/**
 * The weight with which a value counts as an extreme. Code that finds the same value twice may round it otherwise, so an
 * exact test would miss it.
 */
export function weightAt(value: Scalar, extreme: Scalar): Scalar {
  const gap = value.minus(extreme).abs().over(extreme.abs().max(1e-30));
  return gap.lessThan(NEAR).select(scalar(SAME).over(gap.plus(SAME)).squared(), 0);
}

/** Σ w ẋ, where a value with no weight may have any derivative. */
export const weighted = (weight: Scalar, slope: Scalar): Scalar => weight.greaterThan(0).select(weight.times(slope), 0);

export const summed = (gather: Gather, { node }: Scalar): Scalar =>
  new Scalar(isConstant(node, 0) ? node : { ...gather, reducer: 'sum', args: [node, gather.args[1]] });

const isZero = ({ node }: Scalar): boolean => isConstant(node, 0);

function ofGather(gather: Gather, slope: Scalar): Scalar {
  if (gather.reducer === 'sum') return summed(gather, slope);
  const weight = weightAt(new Scalar(gather.args[0]), new Scalar(gather));
  const all = summed(gather, weight);
  return all.greaterThan(0).select(summed(gather, weighted(weight, slope)).over(all), 0);
}

/** Where a function has a corner, the derivative is that of the branch that was taken. At a root of zero it is zero. */
function ofOperation(node: Node, [da, db, dc]: readonly Scalar[]): Scalar {
  const [result, a, b] = [node, ...node.args].map((each) => new Scalar(each));
  switch (node.op) {
    case 'add':
      return da.plus(db);
    case 'sub':
      return da.minus(db);
    case 'neg':
      return da.negate();
    case 'mul':
      return node.args[0] === node.args[1] ? a.times(da).times(2) : da.times(b).plus(a.times(db));
    case 'div':
      return da.minus(result.times(db)).over(b);
    case 'min':
      return b.lessThan(a).select(db, da);
    case 'max':
      return a.lessThan(b).select(db, da);
    case 'abs':
      return a.lessThan(0).select(da.negate(), da);
    case 'sqrt':
      return a.greaterThan(0).select(da.times(scalar(0.5).over(result)), 0);
    case 'pow':
      return a.greaterThan(0).select(result.times(b.times(da).over(a).plus(db.times(a.log()))), 0);
    case 'exp':
      return result.times(da);
    case 'log':
      return da.over(a);
    case 'sin':
      return a.cos().times(da);
    case 'cos':
      return a.sin().times(da).negate();
    case 'select':
      return new Scalar(apply('select', a.node, db.node, dc.node));
    default:
      return scalar(0);
  }
}

/** A constant has the slope that its twin shows. So a number that plain code has worked out from the variable counts too. */
export function tangentAlong({ name, step, columnOf }: Direction): Tangent {
  const known = new Map<Node, Map<Node, Scalar>>();
  const readOf = (op: 'own' | 'neighbour' | 'global', column: Column): Scalar => {
    const tangent = columnOf(column);
    return new Scalar(tangent ? read(op, tangent) : constant(0));
  };

  function find(node: Node, twin: Node): Scalar {
    if (isCondition(node)) return scalar(0);
    if (node.op !== twin.op || (isRead(node) && isRead(twin) && node.column.field !== twin.column.field))
      throw changesForm(name);
    if (node.op === 'constant' && twin.op === 'constant') {
      const change = Object.is(node.value, twin.value) ? 0 : twin.value - node.value;
      // A count has jumped.
      if (Math.abs(change) === 1 && Number.isInteger(node.value)) throw changesForm(name);
      return scalar(change / step);
    }
    if (isRead(node)) return readOf(node.op, node.column);
    if (node.op === 'offset') return readOf('own', node.own).minus(readOf('neighbour', node.neighbour));
    const slopes = node.args.map((arg, k) => tangent(arg, twin.args[k]));
    if (slopes.every(isZero)) return scalar(0);
    return node.op === 'gather' ? ofGather(node, slopes[0]) : ofOperation(node, slopes);
  }

  const tangent: Tangent = (node, twin) => {
    const own = known.get(node) ?? new Map<Node, Scalar>();
    known.set(node, own);
    if (!own.has(twin)) own.set(twin, find(node, twin));
    return own.get(twin) as Scalar;
  };
  return tangent;
}

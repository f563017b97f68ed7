// What a factory takes, read from its type. The shapes are those of packages/options/src/check.ts.
import { SymbolFlags, TypeFlags } from 'typescript/sync';

/** These may carry more than is read of them, so only their numbers are checked. */
const OPEN = ['Obstacle', 'WallMaterial'];
/** These are what the library makes, or data, and no options at all. */
const OPAQUE =
  `Backend Beam BeamState BodyState Contact Field ImplicitWalls Interface Iterable Kernel KernelShape KrylovMethod
  BasinState Layout MassProperties NeighbourList OpenBoundaries Prepared Problem Setup Solver Measured PackingKernel Finding
  Paddle Pair Particles Pattern Plan Pose Preconditioner Renewal Rule Rules Shape Shareable Snapshot
  SolidModel SparseMatrix StructuralSolver Structure Team Varied Walls World`.split(/\s+/);
const NO_NUMBER = TypeFlags.Undefined | TypeFlags.Null | TypeFlags.BooleanLike | TypeFlags.StringLike;

const nameOf = (type) => (type.getAliasSymbol() ?? type.getSymbol())?.name;
const isClass = (type) => Boolean(type.getSymbol()?.flags & SymbolFlags.Class);
const isSignal = (type) => type.getProperty('times') && type.getProperty('values');
const isKeyed = (shape) => typeof shape === 'object';

/** The shape of a place that takes either of two. */
function joined(a, b) {
  if (a === undefined || b === undefined) return a ?? b;
  if (!isKeyed(a) || !isKeyed(b)) return a === b ? a : 'any';
  return Object.fromEntries(Object.keys({ ...a, ...b }).map((key) => [key, joined(a[key], b[key])]));
}

const shapesOf = (checker, symbols, within) =>
  Object.fromEntries(
    symbols.map((each) => [each.name, shapeOf(checker, checker.getTypeOfSymbol(each), within) ?? 'any']),
  );

/** Undefined for a type that leaves the shape to the other members of its union. */
function shapeOf(checker, type, outer) {
  const within = [...outer, type];
  if (type.isUnionType())
    return type
      .getTypes()
      .map((each) => shapeOf(checker, each, within))
      .reduce(joined);
  if (type.flags & TypeFlags.NumberLike) return 'number';
  if (type.flags & NO_NUMBER) return undefined;
  if (!type.isObjectType() && !type.isIntersectionType()) return 'any';
  if (outer.includes(type) || isClass(type) || isSignal(type) || OPAQUE.includes(nameOf(type))) return 'any';
  if (type.getCallSignatures().length > 0) return undefined;
  if (type.getStringIndexType())
    return shapeOf(checker, type.getStringIndexType(), within) === 'number' ? { '...': 'number' } : 'any';
  if (type.getNumberIndexType()) return shapeOf(checker, type.getNumberIndexType(), within);
  const keys = shapesOf(checker, checker.getPropertiesOfType(type), within);
  // Such as a record whose keys the caller chooses.
  if (Object.keys(keys).length === 0) return 'any';
  return OPEN.includes(nameOf(type)) ? { ...keys, '...': 'any' } : keys;
}

/** A shape for each argument, by its name. Undefined unless the function takes options, or makes rules, a shape or a formula. */
export function argumentsOf(checker, type) {
  const signatures = type.getCallSignatures();
  const isPlain = signatures.length > 0 && type.getProperties().length === 0;
  if (!isPlain || signatures.some((each) => each.hasRestParameter)) return undefined;
  const result = signatures[0].getReturnType();
  if (result.flags & (TypeFlags.NumberLike | TypeFlags.BooleanLike)) return undefined;
  const shapes = signatures.map((each) => shapesOf(checker, each.getParameters(), [])).reduce(joined);
  const makesPart = ['rules', 'step', 'distance'].some((key) => result.getProperty(key));
  const makesFormula = result.getCallSignatures().length > 0 && Object.values(shapes).includes('number');
  return makesPart || makesFormula || Object.values(shapes).some(isKeyed) ? shapes : undefined;
}

import type { Column } from '../graph/node.js';
import { position } from '../language/standard-fields.js';
import { quoted } from '../state/particles.js';
import type { Machine } from './machine.js';
import { variableOf, type Program } from './program.js';

export interface Divergence {
  readonly field: string;
  /** The step in which it happened, from 1; 0 for the start. */
  readonly step: number;
  /** Absent for a global field. */
  readonly particle?: { readonly set: string; readonly index: number; readonly position: readonly number[] };
  /** The operator that made it. There are several where the state no longer tells which of them it was. */
  readonly operators?: readonly string[];
}

/** A field became NaN or infinite. */
export class DivergenceError extends Error {
  override name = 'DivergenceError';

  constructor(readonly divergence: Divergence) {
    const { field, step, particle, operators = [] } = divergence;
    const place = particle?.position.map((coordinate) => Number(coordinate.toPrecision(9))).join(', ');
    const where = particle ? ` for particle ${particle.index} of "${particle.set}" at (${place})` : '';
    const origin = ` It came from ${operators.length > 1 ? 'one of the operators' : 'the operator'} ${quoted(operators)}.`;
    super(`"${field}" is not finite${where} in step ${step}.${operators.length > 0 ? origin : ''}`);
  }
}

/** Finds the first particle for which a column is not finite. */
export async function divergenceOf(
  machine: Machine,
  program: Program,
  column: Column,
  step: number,
): Promise<Divergence> {
  const { set } = column;
  const field = column.field.replace(/ \(next\)$/, '');
  const positions = variableOf(program, set, position.name);
  if (set === null || !positions) return { field, step };
  const index = (await machine.read([column])).findIndex((value) => !Number.isFinite(value));
  const { length } = positions.columns;
  const place = [...(await machine.read(positions.columns)).subarray(index * length, (index + 1) * length)];
  return { field, step, particle: { set, index, position: place } };
}

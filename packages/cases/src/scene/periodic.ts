import type { Scene } from '@spume/geometry';
import { hullOf } from '@spume/geometry/internal';
import { figure, type Findings } from '@spume/schema';
import { AXES } from '../keys/axes.js';
import type { Described } from '../keys/case.js';
import type { BuiltFluid } from './fluids.js';
import type { BuiltWall } from './walls.js';

/** Each periodic axis repeats over the domain, or else over the containers, or else over the fluid. */
export function periodsOf(
  description: Described,
  walls: readonly BuiltWall[],
  fluids: readonly BuiltFluid[],
  layers: number,
  findings: Findings,
): Scene['periodic'] {
  const { periodic = [], domain, dimensions, spacing } = description;
  if (periodic.length === 0) return undefined;
  const containers = walls.filter(({ rest }) => rest.container).map(({ closed }) => closed.bounds);
  const boxes = domain ? [domain] : containers.length > 0 ? containers : fluids.map(({ shape }) => shape.bounds);
  if (boxes.length === 0) return findings.refuse(['periodic'], 'needs a "domain" to repeat over');
  const { min, max } = hullOf(boxes);
  return AXES.slice(0, dimensions).map((name, axis) => {
    if (!periodic.includes(name)) return null;
    const [period, least] = [max[axis] - min[axis], Math.max(5, layers) * spacing];
    if (period < least * (1 - 1e-9))
      findings.refuse(
        ['periodic'],
        `${name} repeats after ${figure(period)} m, and must not before ${figure(least)} m`,
      );
    return [min[axis], max[axis]];
  });
}

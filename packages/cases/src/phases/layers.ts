import type { Layout, Point } from '@spume/geometry';
import { along, ownerAt } from '@spume/geometry/internal';
import type { Draft } from '../defaults.js';
import type { BuiltFluid } from '../setup/fluids.js';
import type { BuiltOpening } from '../setup/openings.js';
import { hasPhases, phasesOf } from './phases.js';

/** Among several phases, shapes claim their cells first, and then fills from the lowest level up. */
export const inClaimingOrder = (draft: Draft, fluids: readonly BuiltFluid[]): readonly BuiltFluid[] =>
  hasPhases(draft)
    ? fluids.toSorted((a, b) => (a.fluid.fill?.level ?? -Number.MAX_VALUE) - (b.fluid.fill?.level ?? -Number.MAX_VALUE))
    : fluids;

/** Tells each opening what comes in: the fluid that it names, or else that which starts in front of each place, or else the first. */
export function withInflows(
  draft: Draft,
  openings: readonly BuiltOpening[],
  fluids: readonly BuiltFluid[],
  layout: Layout,
): readonly BuiltOpening[] {
  if (!hasPhases(draft)) return openings;
  const { numberOf } = phasesOf(draft);
  const phases = fluids.map(({ fluid }) => numberOf(fluid.name));
  return openings.map((opening) => {
    const { fluid, centre, normal, axes, size } = opening;
    // A particle that leaves may be on the very edge.
    const inFront = (place: Point): Point =>
      axes.reduce(
        (point, axis, k) =>
          along(point, axis, Math.sign(place[k]) * Math.min(Math.abs(place[k]), (size[k] - draft.spacing) / 2)),
        along(centre, normal, draft.spacing / 2),
      );
    const phaseAt = (place: Point): number =>
      fluid === undefined
        ? (phases[ownerAt(layout, inFront(place)) - layout.scene.walls.length] ?? 0)
        : numberOf(fluid);
    return { ...opening, phaseAt };
  });
}

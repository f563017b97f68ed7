import { couplingOf, type Coupling, type Structure } from '@spume/coupling';
import {
  among,
  BUFFER,
  fillingContact,
  wallForce,
  wallReaction,
  wallShear,
  type Load,
  type OpenBoundaries,
  type Reaction,
  type Walls,
} from '@spume/boundaries';
import {
  accumulate,
  FLUID,
  operatorOf,
  sequence,
  WALL,
  type KernelShape,
  type Operator,
  type Plan,
  type Property,
  type Rules,
  type ScalarLike,
  type Vector,
} from '@spume/core';
import { symplectic, type Integrator } from '@spume/integrators';
import { latticeSlope } from '@spume/operators';

/** What surrounds a scheme's terms. */
export interface SchemeSetting {
  readonly kernel: KernelShape;
  /** How the set "wall" acts. Leave it out where there is no such set. */
  readonly walls?: Walls;
  /** Inlets and outlets. Walls must then take "buffer" among their fluids. */
  readonly openings?: OpenBoundaries;
  /** What moves the walls, such as `movingWalls`. */
  readonly motion?: Rules;
  /** What the fluid moves, such as `rigidBodies`. */
  readonly structures?: readonly Structure[];
  /** Whether a state that is read holds `wallForce`. No by default. */
  readonly wallForces?: boolean;
  /** `symplectic` by default. */
  readonly integrator?: Integrator;
  /** What goes before all rates, and what is done when the state is read. `heatTransfer` gives both. */
  readonly before?: Rules;
  readonly observe?: Rules;
}

export type Terms = readonly (Rules | false | undefined)[];

/** A scheme's terms, by what they see of the walls. Any that are absent are passed over. */
export interface SchemeParts {
  /** Of each phase, where there are several. */
  readonly restDensity?: Property;
  /** Run once, before each step. Walls and buffers only fill room for them. */
  readonly once?: Terms;
  /** What gives the fluid its pressure. */
  readonly state: Terms;
  /** Terms that see a wall's contact, those that see its friction, and those that see no wall. */
  readonly inviscid: Terms;
  readonly viscous?: Terms;
  readonly inner?: Terms;
  /** Terms that see a wall's contact, but only cancel an error of the sum and so put no load on the wall. */
  readonly corrections?: Terms;
  /** What the walls feel the reaction to, where `inviscid` and `viscous` are no plain sums. */
  readonly loads?: { readonly inviscid: Operator; readonly viscous: Operator };
  /** Whether the viscous load acts at the wall's surface, and so goes to `wallShear` too. No by default. */
  readonly shearsAtSurface?: boolean;
  /** Terms that see all sets as they are. */
  readonly plain: Terms;
}

/** The least speed at which a particle leaves a wall, over that of sound: a twentieth of the fastest flow, and far more than it creeps. */
export const EJECTION = 0.005;

/** Whether a term of some strength belongs in the plan. With a parameter it does, even at 0, since that can be set later. */
export const isOn = (strength: ScalarLike): boolean => typeof strength !== 'number' || strength > 0;

export const all = (terms: Terms = []): Operator =>
  sequence(terms.filter((term) => term !== undefined && term !== false));

/** Plain sums, scaled to find the whole of a gradient on a lattice, as corrected ones do. */
export const trueToLattice = (
  { rules }: Operator,
  { kernel, smoothingRatio }: { readonly kernel: KernelShape; readonly smoothingRatio: number },
): Operator =>
  operatorOf(
    rules.map((rule) => ({
      ...rule,
      formula: (i) => (rule.formula(i) as Vector).over(latticeSlope(kernel, smoothingRatio, i.dimensions)),
    })),
  );

export const couplingIn = ({ structures = [] }: Pick<SchemeSetting, 'structures'>): Coupling | undefined =>
  structures.length > 0 ? couplingOf(structures) : undefined;

/** All that follows the clock. */
export const drivenBy = (setting: Pick<SchemeSetting, 'motion' | 'structures' | 'openings'>): Operator =>
  all([setting.motion, couplingIn(setting)?.driven, setting.openings?.driven]);

/** Finds `wallShear` from some viscous loads, and adds it to `wallForce`. */
export const withShear = (kernel: KernelShape, loads: readonly Load[], where?: Reaction['where']): Operator =>
  all([wallReaction(kernel, loads, { into: wallShear, where }), accumulate(wallForce, (i) => i(wallShear)).on(WALL)]);

/** The plan of a weakly compressible scheme's terms, among any walls, openings and structures. */
export function assembleScheme(setting: SchemeSetting, parts: SchemeParts): Plan {
  const { kernel, walls, openings, wallForces, integrator = symplectic, before, observe } = setting;
  const coupling = couplingIn(setting);
  const [inviscid, viscous] = [all(parts.inviscid), all(parts.viscous)];
  const state = all([...parts.state, openings?.state, walls?.state, before]);
  const once = among(all(parts.once), [
    openings && fillingContact(BUFFER, parts.restDensity),
    walls && fillingContact(WALL, parts.restDensity),
  ]);
  const rates = all([
    among(all([inviscid, ...(parts.corrections ?? [])]), [openings?.contact, walls?.contact]),
    among(all(parts.inner), [openings?.contact]),
    walls?.rates,
    openings?.rates,
    among(viscous, [openings?.contact, walls?.friction]),
    ...parts.plain,
  ]);
  const loads = [
    { terms: parts.loads?.inviscid ?? inviscid, contact: walls?.contact },
    ...(walls?.friction ? [{ terms: parts.loads?.viscous ?? viscous, contact: walls.friction }] : []),
  ];
  const observedLoads = parts.shearsAtSurface
    ? all([wallReaction(kernel, loads.slice(0, 1)), withShear(kernel, loads.slice(1))])
    : wallReaction(kernel, loads);
  const plan = integrator([state, rates, all([coupling && wallReaction(kernel, loads, coupling.force)])], {
    // The buffer is left as it is, since the next exchange hands its state to the fluid.
    observe: all([...parts.state, walls?.state, observe, wallForces && observedLoads]),
    driven: drivenBy(setting),
  });
  const start = openings ? all([openings.driven, ...parts.state, openings.state, plan.start]) : plan.start;
  const whole = { ...plan, start, step: all([once, plan.step]), renewal: openings?.renewal };
  return coupling?.joined(whole, [FLUID, WALL, ...(openings ? [BUFFER] : [])]) ?? whole;
}

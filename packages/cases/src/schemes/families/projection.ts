// What the schemes that solve for their pressure share.
import { byPhase, sharedOptions, type Condition, type Plan } from '@spume/core';
import { isThin } from '@spume/geometry/internal';
import { aggregationMultigrid, biCgStab, conjugateGradients, gmres, jacobi, mis2Aggregates } from '@spume/pressure';
import { SOLVER_DEFAULTS } from '@spume/pressure/internal';
import { between, nameIn } from '@spume/schema';
import type { Corrective, Isph } from '@spume/schemes';
import { RELAXATION } from '@spume/schemes/internal';
import * as z from 'zod/mini';
import type { Need } from '../../records/needs.js';
import { isMultiphase, schemeKeys } from '../../records/queries.js';
import type {
  Defaults,
  Family,
  Part,
  SchemeOptions,
  SchemeRecord,
  Setting,
  Settings,
  Settling,
} from '../../records/record.js';
import { setting } from '../../records/setting.js';
import { because, type Settled } from '../../records/settings.js';
import { ghost } from '../../walls/ghost.js';
import {
  commonNeeds,
  commonOptions,
  IS_CLOSED,
  needOfShifting,
  shiftingSetting,
  wallOptionsOf,
  type SchemeDefinition,
  type Shifting,
} from './common.js';
import { incompressible, incompressibleSettings, wallsAmong } from './incompressible.js';
import { isSolidWall, loadedByArea } from './wall-areas.js';

const SOLVERS = { bicgstab: biCgStab, cg: conjugateGradients, gmres: gmres() };

const PRECONDITIONERS = {
  // The solver's own choice, which suits the method.
  multigrid: undefined,
  amg: aggregationMultigrid(),
  'amg-mis2': aggregationMultigrid({ aggregate: mis2Aggregates }),
  jacobi,
};

const family: Family = { hasSound: false, solvesPressure: true, wallForm: 'implicit', wallKind: ghost };

export const relaxationSetting = setting(
  between(0, 1),
  "The share of the density's error that a projection undoes in a step",
  RELAXATION,
);

const projectionSettings = {
  ...incompressibleSettings,
  // With several phases, a kind that does not do is refused.
  walls: wallsAmong(
    ({ implicit }, conditions) =>
      isMultiphase(conditions) ||
      (implicit && conditions.needs.every(({ walls }) => !walls || implicit.offers.includes(walls))),
    (_, conditions) => (isMultiphase(conditions) ? ghost.name : undefined),
  ),
  shifting: {
    ...shiftingSetting(({ freeSurface }) => (freeSurface ? 'none' : because('fickian', IS_CLOSED))),
    taken: (given, usual) =>
      given === 'delta-plus' || given === 'relative'
        ? because(
            usual === 'none' ? 'fickian' : usual,
            `"${given}" is a velocity, which only a weakly compressible scheme takes`,
          )
        : given,
  } as Setting<Shifting>,
  relaxation: relaxationSetting as Setting<number | undefined>,
  solver: setting(
    nameIn(SOLVERS),
    'For the pressure. Default: bicgstab, or cg where the matrix is symmetric',
    (_, { scheme }) => (scheme.offers.includes('symmetric matrix') ? 'cg' : 'bicgstab'),
  ),
  preconditioner: setting(nameIn(PRECONDITIONERS), '', 'multigrid'),
  tolerance: setting(
    between(1e-13, 0.1),
    'The residual to reach, over that of a start from zero',
    SOLVER_DEFAULTS.tolerance,
  ),
  maxIterations: setting(z.int().check(z.gte(1)), 'For each solve', SOLVER_DEFAULTS.maxIterations),
  onFailure: setting(z.enum(['stop', 'warn']), 'What a run does when a solve does not converge', 'stop'),
};

export type Projecting = Settled<typeof projectionSettings> & { readonly name: string };

interface Definition<Name extends string, Own extends Settings>
  extends SchemeDefinition<Name, Own, Projecting>, Pick<Part, 'addSets' | 'hiddenSets'> {
  plan(options: Isph & Corrective & { readonly dimensions: number } & Omit<Settled<Own>, keyof Projecting>): Plan;
  /** Whether every solid takes its load by area, and not only those that the fluid moves. */
  readonly loadsSolidsByArea?: boolean;
}

function planOfScheme(definition: Definition<string, Settings>, setup: Settling, given: SchemeOptions): Plan {
  const { description, phases, walls, layout, wallKind } = setup;
  const [scheme, common] = [description.scheme as Projecting, commonOptions(setup, given)];
  return definition.plan(
    sharedOptions({
      ...scheme,
      ...common,
      dimensions: description.dimensions,
      loadedByArea: definition.loadsSolidsByArea ? (wall): Condition => wall(isSolidWall).greaterThan(0) : undefined,
      shifting: scheme.shifting !== 'none',
      displacement: scheme.shifting === 'displacement',
      walls: wallKind.implicit?.walls(
        common.kernel,
        sharedOptions({
          ...wallOptionsOf(setup, given),
          restDensity: byPhase(phases.materials.map(({ density }) => density)),
          freeSurface: scheme.freeSurface,
          // A thick solid may have a thin fin, unless it is one plain shape.
          plates: walls.some(
            ({ input: { box, sphere, cylinder } }, k) => !(box ?? sphere ?? cylinder) || isThin(layout, k),
          ),
        }),
      ),
      solver: sharedOptions({
        ...scheme,
        method: SOLVERS[scheme.solver],
        preconditioner: PRECONDITIONERS[scheme.preconditioner],
      }),
    }),
  );
}

const OF_CONJUGATE_GRADIENTS: Need = {
  what: 'the solver "cg", which needs a symmetric matrix',
  path: ['scheme', 'solver'],
  scheme: 'symmetric matrix',
  assumes: ['symmetric matrix'],
  cure: 'take "bicgstab" or "gmres"',
};

/** The record of a scheme that solves for its pressure. */
export const projectionScheme = <const Name extends string, Own extends Settings = Record<never, never>>(
  definition: Definition<Name, Own>,
): SchemeRecord<Name, typeof projectionSettings & Own> => ({
  ...incompressible,
  ...loadedByArea(definition.loadsSolidsByArea ?? false),
  ...definition,
  family,
  settings: { ...projectionSettings, ...(definition.settings as Own) },
  defaults: definition.defaults as Defaults,
  needs: (outline) => [
    ...(definition.needs?.(outline) ?? []),
    ...commonNeeds(outline),
    needOfShifting(outline),
    schemeKeys(outline).solver === 'cg' && OF_CONJUGATE_GRADIENTS,
  ],
  check(setup, findings) {
    incompressible.check(setup, findings);
    definition.check?.(setup.description.scheme as Projecting, findings);
  },
  plan: (setup, options) => planOfScheme(definition, setup, options),
});

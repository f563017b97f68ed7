// From a case's records to its plan, and to the step that the plan is expected to take.
import { wallForce } from '@spume/boundaries';
import {
  density,
  phase,
  pressure,
  scalar,
  sharedOptions,
  smoothingLength,
  spacing,
  vector,
  velocity,
  type Field,
  type Operator,
  type Plan,
  type Quantity,
  type Scalar,
} from '@spume/core';
import { tightestLimit, type TypicalParticle } from '@spume/core/internal';
import { timeStepLimit } from '@spume/integrators';
import { apparentViscosity } from '@spume/operators';
import { phaseTitles } from '../fluids/phases.js';
import { viscosityAt } from '../fluids/rheology.js';
import { EXTRA_FIELDS } from '../keys/case.js';
import { fieldNamed } from '../keys/named-fields.js';
import { present } from '../records/needs.js';
import { flowSpeed } from '../records/queries.js';
import type { Prepared, SchemeOptions, Settling } from '../records/record.js';
import type { Setup } from './case.js';
import { withOwnFields } from './own-fields.js';
import { variedPlan } from './varied.js';

/** The fields that a case's frames hold. */
export function frameFieldsOf(setup: Settling): Field[] {
  const all = [
    velocity,
    density,
    pressure,
    ...setup.parts.flatMap((part) => present(part.frameFields?.(setup))),
    ...setup.description.output.fields.flatMap((field) =>
      typeof field === 'string' ? (fieldNamed(setup.description, field, Object.values(EXTRA_FIELDS)) ?? []) : field,
    ),
  ];
  return all.filter(({ name }, k) => all.findIndex((other) => other.name === name) === k);
}

/** Those, and all others that are read from the solver. */
export const fieldsToRead = (setup: Prepared): Field[] => [
  ...frameFieldsOf(setup),
  ...setup.parts.flatMap((part) => present(part.reads?.(setup))),
];

const givenLimitOf = ({
  description: {
    time: { longestStep },
  },
}: Settling): Operator[] => (longestStep ? [timeStepLimit(() => longestStep, 'time.longestStep')] : []);

const optionsOf = (setup: Settling, first: Partial<SchemeOptions>): SchemeOptions =>
  setup.parts.reduce<SchemeOptions>(
    (before, part) => {
      const options = { ...before, terms: [...before.terms, ...present(part.terms?.(setup))] };
      return sharedOptions({ ...options, ...part.options?.(setup, options) });
    },
    sharedOptions({ ...first, terms: [...givenLimitOf(setup), ...(first.terms ?? [])] }),
  );

const planInstead = (setup: Settling, options: SchemeOptions): Plan | undefined =>
  setup.parts.find((part) => part.planInstead)?.planInstead?.(setup, options);

/** The plan that a case's scheme names. */
export const planOf = (setup: Setup): Plan => planObserving(setup, fieldsToRead(setup));

/** The same, with only some of the fields of a case's own operators brought up to date when it is read. */
export function planObserving(setup: Setup, wanted: readonly Field[]): Plan {
  if (setup.varied) return variedPlan(setup, setup.varied, (each) => planObserving(each, wanted));
  const wallForces = setup.walls.length > 0 && fieldsToRead(setup).some(({ name }) => name === wallForce.name);
  const options = optionsOf(
    setup,
    Object.assign({ wallForces }, ...setup.parts.map((part) => part.surroundings?.(setup))),
  );
  const instead = planInstead(setup, options);
  const whole = withOwnFields(instead ?? setup.scheme.plan(setup, options), setup.description, wanted);
  return instead ? whole : setup.parts.reduce((plan, part) => part.wrap?.(setup, plan) ?? plan, whole);
}

/** One of each phase, of the finest size, at the speed of the fastest flow and with no shear. */
function typicalParticles(setup: Settling): TypicalParticle[] {
  const { description, phases, finestSpacing } = setup;
  const extremes = setup.parts.flatMap((part) => part.extremes?.(setup) ?? []).map((entry) => [entry]);
  return phases.materials.flatMap((fluid, k) =>
    (extremes.length > 0 ? extremes : [[]]).map((extreme) => {
      const scalars: (readonly [Quantity<Scalar>, number])[] = [
        [phase, k],
        [spacing, finestSpacing],
        [smoothingLength, description.scheme.smoothingRatio * finestSpacing],
        [density, fluid.density],
        [apparentViscosity, viscosityAt(fluid, 0)],
        ...extreme,
      ];
      const flow = vector(description.gravity.map((_, axis) => (axis === 0 ? flowSpeed(setup) : 0)));
      const values = [
        ...scalars.map(([quantity, value]) => [quantity, scalar(value)] as const),
        [velocity, flow] as const,
      ];
      return { fluid: phaseTitles(phases)[k], dimensions: description.dimensions, values };
    }),
  );
}

/** Asks the operators of the case's plan, without its surroundings, for their limits on the step. */
export function withTimeStep<Stage extends Settling>(setup: Stage): Stage & Prepared {
  const options = optionsOf(setup, {});
  const { step } = planInstead(setup, options) ?? setup.scheme.plan(setup, options);
  const stepLimit = tightestLimit(step, typicalParticles(setup));
  return { ...setup, stepLimit, timeStep: stepLimit.seconds * setup.substeps };
}

// What the weakly compressible schemes share.
import { byPhase, nominal, sharedOptions, type KernelShape, type Operator, type Plan } from '@spume/core';
import { adaptiveSmoothing } from '@spume/multiphase';
import { interfaceSpeed } from '@spume/multiphase/internal';
import { deltaPlusShifting, fickianShifting, relativeShifting } from '@spume/operators';
import { tait, type EquationOfState } from '@spume/pressure';
import type { Findings } from '@spume/schema';
import type { Multiphase, Wcsph } from '@spume/schemes';
import { heaviestOf } from '../../fluids/phases.js';
import { GAS } from '../../keys/case.js';
import { present, type Need, type SchemeOffer, type Sparse, type Withdrawal } from '../../records/needs.js';
import {
  flowSpeed,
  isHighOrder,
  isMultiphase,
  needOfPhases,
  positiveKernel,
  schemeKeys,
} from '../../records/queries.js';
import type {
  Defaults,
  Family,
  Outline,
  SchemeOptions,
  SchemeRecord,
  Settings,
  Settling,
} from '../../records/record.js';
import type { Settled } from '../../records/settings.js';
import { adami } from '../../walls/adami.js';
import {
  commonNeeds,
  commonOptions,
  needOfShifting,
  onlyForPhases,
  wallOptionsOf,
  type SchemeDefinition,
  type Shifting,
} from './common.js';
import {
  compressibleSettings,
  DIFFUSIONS,
  EXPONENTS,
  INTEGRATORS,
  type Compressible,
} from './compressible-settings.js';

const SHIFTING_OPERATORS: Readonly<Partial<Record<Shifting, (kernel: KernelShape, speed: number) => Operator>>> = {
  'delta-plus': (_, speed) => deltaPlusShifting({ speed }),
  relative: (kernel, speed) => relativeShifting(kernel, { speed }),
  fickian: () => fickianShifting(),
};

const family: Family = { hasSound: true, solvesPressure: false, wallForm: 'explicit', wallKind: adami };

type OwnValues<Own> = Omit<Settled<Own>, keyof Compressible>;

interface Definition<Name extends string, Own extends Settings> extends SchemeDefinition<Name, Own, Compressible> {
  /** Its plan for one fluid, and that for several. It may lack either. */
  plan?(options: Wcsph & Pick<Compressible, 'smoothingRatio'> & OwnValues<Own>): Plan;
  planOfPhases?(options: Multiphase & OwnValues<Own>): Plan;
  /** Whether all phases share one speed of sound and one exponent. */
  readonly hasOneSoundSpeed?: boolean;
}

/** Each phase's equation of state. A light fluid's speed of sound is by default the one that bounds its step anyway. */
export function equationsOfState(
  { description, phases }: Settling,
  {
    backgroundPressure,
    soundSpeed,
    equationOfState,
  }: Pick<Compressible, 'backgroundPressure' | 'soundSpeed' | 'equationOfState'>,
  hasOneSoundSpeed?: boolean,
): EquationOfState[] {
  const heaviest = heaviestOf(description.fluids);
  const heavy = { restDensity: heaviest.density, soundSpeed: heaviest.soundSpeed ?? soundSpeed };
  return phases.materials.map((fluid) =>
    tait({
      restDensity: fluid.density,
      soundSpeed:
        fluid.soundSpeed ??
        (hasOneSoundSpeed ? soundSpeed : Math.max(soundSpeed, nominal(interfaceSpeed(fluid.density, heavy)))),
      exponent: fluid.exponent ?? (fluid.gas && !hasOneSoundSpeed ? GAS.exponent : EXPONENTS[equationOfState]),
      backgroundPressure,
    }),
  );
}

/** UΔx/ν. Past this, the scheme's own dissipation is tens of times the fluid's. */
const SLIGHT = 1000;

const isViscositySlight = (setup: Settling): boolean =>
  flowSpeed(setup) * setup.finestSpacing > SLIGHT * setup.description.fluids[0].kinematicViscosity;

function planOfScheme(definition: Definition<string, Settings>, setup: Settling, given: SchemeOptions): Plan {
  const { gravity, spacing } = setup.description;
  const scheme = setup.description.scheme as Compressible;
  const [common, equations] = [
    commonOptions(setup, given),
    equationsOfState(setup, scheme, definition.hasOneSoundSpeed),
  ];
  const options = sharedOptions({
    ...scheme,
    ...common,
    densityDiffusion: DIFFUSIONS[scheme.densityDiffusion]?.(
      common.kernel,
      sharedOptions({
        soundSpeed: byPhase(equations.map(({ soundSpeed }) => soundSpeed)),
        restDensity: byPhase(equations.map(({ restDensity }) => restDensity)),
        gravity,
        delta: scheme.delta,
      }),
    ),
    shifting: SHIFTING_OPERATORS[scheme.shifting]?.(common.kernel, flowSpeed(setup)),
    walls: setup.wallKind.explicit.walls?.(
      positiveKernel(setup),
      equations,
      sharedOptions({
        ...wallOptionsOf(setup, given),
        suction: given.suction || !scheme.freeSurface,
      }),
    ),
    isViscositySlight: isViscositySlight(setup),
    integrator: given.integrator ?? INTEGRATORS[scheme.integrator],
  });
  if (!definition.planOfPhases || !isMultiphase(setup))
    return definition.plan?.({ ...options, equationOfState: equations[0] }) as Plan;
  const { adaptiveSmoothing: sensitivity, pilot, smoothingRatio } = scheme;
  return definition.planOfPhases({
    ...options,
    phases: common.phases.map((each, k) => ({ ...each, equationOfState: equations[k] })),
    smoothing: sensitivity
      ? adaptiveSmoothing(common.kernel, { sensitivity, pilot, smoothingLength: smoothingRatio * spacing })
      : undefined,
  });
}

function needs(outline: Outline): Sparse<Need> {
  const {
    shifting = 'none',
    xsph,
    acousticDamper,
    adaptiveSmoothing: sensitivity,
  } = schemeKeys(outline) as Partial<Compressible>;
  return [
    ...commonNeeds(outline),
    needOfShifting(outline),
    shifting !== 'none' && { what: 'shifting', path: ['scheme', 'shifting'], assumes: ['moving particles'] },
    xsph && { what: 'XSPH', path: ['scheme', 'xsph'], assumes: ['moving particles'] },
    acousticDamper && {
      what: 'an "acousticDamper" above 0',
      path: ['scheme', 'acousticDamper'],
      assumes: ['single steps'],
    },
    sensitivity && needOfPhases('"adaptiveSmoothing"', ['scheme', 'adaptiveSmoothing']),
  ];
}

function withdraws(outline: Outline): Sparse<Withdrawal> {
  const { frame, integrator } = schemeKeys(outline);
  return [
    frame === 'eulerian' && {
      assumption: 'moving particles',
      path: ['scheme', 'frame'],
      refusal: (what) => `"eulerian" holds particles still, so it does not go with ${what}`,
    },
    integrator === 'verlet' && {
      assumption: 'single steps',
      path: ['scheme', 'integrator'],
      refusal: (what) => `"verlet" leaps over two steps, so it does not go with ${what}`,
    },
  ];
}

function check({ frame, kernel, shifting }: Compressible, findings: Findings): void {
  if (frame !== 'eulerian' && isHighOrder(kernel))
    findings.refuse(['scheme', 'kernel'], `"${kernel}" goes negative, so it needs "frame": "eulerian"`);
  if (frame === 'ale' && shifting === 'none') findings.refuse(['scheme', 'frame'], '"ale" needs shifting');
}

/** The record of a weakly compressible scheme. Its plans say whether it takes one fluid, several, or either. */
export function compressibleScheme<const Name extends string, Own extends Settings = Record<never, never>>(
  definition: Definition<Name, Own>,
): SchemeRecord<Name, typeof compressibleSettings & Own> {
  const { plan, planOfPhases } = definition;
  return {
    ...definition,
    family,
    offers: present<SchemeOffer>([
      ...definition.offers,
      'varying inertia',
      'fixed particles',
      definition.offers.includes('mixed sizes') && 'local steps',
      'flexible structures',
      plan && 'overlapping sizes',
      planOfPhases && 'phases',
    ]),
    settings: { ...compressibleSettings, ...(definition.settings as Own) },
    defaults: definition.defaults as Defaults,
    needs: (outline) => [
      ...(plan ? [] : onlyForPhases(outline)),
      ...needs(outline),
      ...(definition.needs?.(outline) ?? []),
    ],
    withdraws: (outline) => [...withdraws(outline), ...(definition.withdraws?.(outline) ?? [])],
    check({ description: { scheme } }, findings) {
      check(scheme as Compressible, findings);
      definition.check?.(scheme as Compressible, findings);
    },
    materials: (setup) =>
      equationsOfState(setup, setup.description.scheme as Compressible, definition.hasOneSoundSpeed),
    plan: (setup, options) => planOfScheme(definition, setup, options),
  };
}

// Weakly compressible schemes for several phases.
import { returnToSurface } from '@spume/boundaries';
import { byPhase, nominal, type Operator, type Plan, type Property, type ScalarLike } from '@spume/core';
import {
  findPhaseDensity,
  grenierContinuity,
  grenierPressure,
  grenierViscosity,
  huAdamsPressure,
  huAdamsViscosity,
  interfaceSharpness,
  numberDensity,
  phaseDensity,
  phasePressure,
  signalSpeed,
  wallPenalty,
  withinPhase,
  type Sharpness,
} from '@spume/multiphase';
import { centralViscosity } from '@spume/operators';
import type { EquationOfState } from '@spume/pressure';
import { all, isOn } from '../assemble.js';
import { RIEMANN, WALL_PENALTY } from '../defaults.js';
import { deltaCore } from '../delta.js';
import { riemannCore } from '../riemann.js';
import { wcsphCore } from '../wcsph.js';
import { weaklyCompressible, type Compressing, type Core, type Wcsph } from '../weakly-compressible.js';
import { electricOf, restDensityOf, tensionOf, viscousOf, type Interfaces, type Phase } from './phases.js';

export interface CompressiblePhase extends Omit<Phase, 'restDensity'> {
  readonly equationOfState: EquationOfState<ScalarLike>;
  /** A gas has no acoustic damper. Riemann SPH sums its density, and keeps it out of walls. */
  readonly gas?: boolean;
}

/** `walls` are `phaseWalls` or `mirrorWalls`. Give `densityDiffusion` its constants `byPhase`: it acts within each. */
export interface Multiphase
  extends Omit<Wcsph, 'equationOfState' | 'kinematicViscosity' | 'rheology'>, Omit<Interfaces, 'phases'>, Sharpness {
  readonly phases: readonly CompressiblePhase[];
  /** h/spacing. */
  readonly smoothingRatio: number;
  /** What changes h before each step, such as `adaptiveSmoothing`. */
  readonly smoothing?: Operator;
}

const equationsOf = ({ phases }: Multiphase): EquationOfState<ScalarLike>[] =>
  phases.map(({ equationOfState }) => equationOfState);
const inGas = ({ phases }: Multiphase, value: ScalarLike, otherwise: number = 0): Property =>
  byPhase(phases.map(({ gas }) => (gas ? value : otherwise)));

interface Form {
  /** Whether the pressure between two particles is nearly the lighter one's. A gas then needs no shorter step. */
  readonly isWeighted?: boolean;
  /** What sets the pressure. */
  readonly state?: Operator;
}

/** The plan of a core, with each phase's own material and what acts between them. */
function ofPhases(
  options: Multiphase,
  coreOf: (options: Compressing) => Core,
  { isWeighted = false, state = phasePressure(equationsOf(options)) }: Form = {},
): Plan {
  const { kernel, sharpness, repulsion, terms = [] } = options;
  const interfaces = {
    ...options,
    phases: options.phases.map((each) => ({ ...each, restDensity: each.equationOfState.restDensity })),
  };
  const hasGas = options.phases.some(({ gas }) => gas);
  const moduli = equationsOf(options).map(
    ({ restDensity, soundSpeed }) => nominal(restDensity) * nominal(soundSpeed) ** 2,
  );
  const electric = electricOf(interfaces);
  const given: Compressing = {
    ...options,
    ...viscousOf(interfaces),
    equationOfState: {
      rules: state.rules,
      restDensity: restDensityOf(interfaces),
      soundSpeed: byPhase(equationsOf(options).map(({ soundSpeed }) => soundSpeed)),
      signalSpeed: isWeighted ? undefined : signalSpeed(equationsOf(options)),
      signalCause: (fluid, fluids) => `the pressure of ${fluids[moduli.indexOf(Math.max(...moduli))]} on ${fluid}`,
      damped: inGas(options, 0, 1),
      within: withinPhase,
    },
    terms: [all([...terms, electric.force])],
  };
  const core = coreOf(given);
  return weaklyCompressible(given, {
    viscosity: centralViscosity,
    ...core,
    once: [
      all([
        hasGas && options.noPenetration && options.walls && returnToSurface(kernel),
        options.smoothing,
        ...(core.once ?? []),
        electric.find,
      ]),
    ],
    inviscid: [...core.inviscid, tensionOf(interfaces, isWeighted)],
    inner: [
      all([
        ...(core.inner ?? []),
        Boolean(sharpness || repulsion) && interfaceSharpness(kernel, { sharpness, repulsion }),
      ]),
    ],
  });
}

/** `wcsph` for several phases. Colagrossi and Landrini (2003), J. Comput. Phys. 191, 448. */
export const colagrossiLandrini = (options: Multiphase): Plan => ofPhases(options, wcsphCore);

/**
 * δ-SPH for several phases, with a gas at any speed of sound. With `deltaPlusShifting` and the `ale` frame it is the
 * consistent δ⁺-SPH of Huang, Sun, Lyu, Colagrossi and Zhang: shifting carries nothing across an interface.
 */
export const multiphaseDeltaSph = (options: Multiphase): Plan => ofPhases(options, deltaCore);

/**
 * Riemann SPH for liquid and gas, with the wall penalty at γ = 1 by default. It needs each wall particle's `toSurface`.
 * Rezavand, Zhang and Hu (2022), Comput. Phys. Commun. 281, 108507.
 */
export function multiphaseRiemann(options: Multiphase & { readonly wallPenalty?: ScalarLike }): Plan {
  const { kernel, walls, smoothingRatio, wallPenalty: gamma = WALL_PENALTY, terms = [] } = options;
  const penalty = walls && isOn(gamma) && wallPenalty(kernel, { strength: inGas(options, gamma) });
  return ofPhases(
    { ...RIEMANN, ...options, terms: [all([...terms, penalty])] },
    (given) => riemannCore(given, smoothingRatio, inGas(options, 1)),
    { isWeighted: true },
  );
}

/** Density by counting particles, so that no error builds up. It has no free surface. Hu and Adams (2006), J. Comput. Phys. 213, 844. */
export const huAdams = (options: Multiphase): Plan =>
  ofPhases(
    { ...options, densityDiffusion: undefined },
    (given) => ({ ...wcsphCore(given), inviscid: [huAdamsPressure(options.kernel)], viscosity: huAdamsViscosity }),
    { state: all([numberDensity(options.kernel, options.smoothingRatio), phasePressure(equationsOf(options))]) },
  );

/** Volumes by continuity, and pressure from a mean density of each phase. Grenier et al. (2009), J. Comput. Phys. 228, 8380. */
export const grenier = (options: Multiphase): Plan =>
  ofPhases(
    options,
    (given) => ({
      ...wcsphCore(given),
      inviscid: [grenierContinuity(options.kernel), grenierPressure(options.kernel)],
      viscosity: grenierViscosity,
    }),
    { state: all([findPhaseDensity(options.kernel), phasePressure(equationsOf(options), phaseDensity)]) },
  );

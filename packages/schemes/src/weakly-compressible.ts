import { BUFFER, noPenetration } from '@spume/boundaries';
import { FLUID, type Operator, type Plan, type Rules } from '@spume/core';
import { adaptiveTimeStep } from '@spume/integrators';
import {
  advection,
  aleTerms,
  bodyForce,
  eulerianTerms,
  findCrowding,
  findFreeSurface,
  fixedVolumes,
  xsph,
} from '@spume/operators';
import { acousticDamper, tensileControl, type EquationOfState } from '@spume/pressure';
import { assemble, type Parts, type Setting } from './assemble.js';
import { viscosityOf, viscousTerms, type Viscous } from './viscous.js';

export interface Wcsph extends Setting, Viscous {
  readonly equationOfState: EquationOfState;
  /** In m/s². None by default. */
  readonly gravity?: readonly number[];
  /** α. 0 by default. */
  readonly artificialViscosity?: number;
  /** A term such as `fourtakasDiffusion`. It acts between fluid particles. */
  readonly densityDiffusion?: Operator;
  /** `deltaPlusShifting` or `fickianShifting`. */
  readonly shifting?: Operator;
  /** Particles follow the fluid, by default; or `ale` adds the fluid that passes shifted ones; or they stay still. */
  readonly frame?: 'lagrangian' | 'ale' | 'eulerian';
  /** Whether shifting and tensile control must look for a free surface. Yes by default. */
  readonly freeSurface?: boolean;
  readonly tensileControl?: boolean;
  /** α₂ of the acoustic damper, and ε of XSPH. None by default. */
  readonly acousticDamper?: number;
  readonly xsph?: number;
  /** Whether particles are stopped at a wall's surface. No by default. */
  readonly noPenetration?: boolean;
  /** 0.2 by default. */
  readonly cfl?: number;
  /** More terms of your own. */
  readonly terms?: readonly Rules[];
}

/** The terms in which weakly compressible schemes differ. */
export interface Core {
  /** The rates of density and of velocity without viscosity. */
  readonly inviscid: readonly Operator[];
  readonly viscous: readonly Operator[];
  readonly inner?: readonly Operator[];
  readonly once?: readonly Operator[];
  /** Whether the ALE terms conserve momentum. */
  readonly conservative?: boolean;
}

/** Over the speed of sound: a twentieth of the fastest flow, and far more than a particle creeps. */
const EJECTION = 0.005;

/** The parts that move particles otherwise than with the fluid. */
function transportOf(options: Wcsph, conservative?: boolean): Pick<Parts, 'once' | 'state' | 'inviscid' | 'plain'> {
  const { kernel, shifting, frame, freeSurface = true } = options;
  if (frame === 'eulerian')
    return { once: [], state: [fixedVolumes(options.equationOfState)], inviscid: [eulerianTerms(kernel)], plain: [] };
  const fluids = options.openings ? [FLUID, BUFFER] : [FLUID];
  const survey = freeSurface
    ? (shifting || options.tensileControl) && findFreeSurface(kernel, fluids)
    : shifting && findCrowding(kernel);
  return {
    once: [survey, shifting],
    state: [],
    inviscid: [],
    plain: [
      (shifting !== undefined || Boolean(options.xsph)) && advection(),
      Boolean(options.xsph) && xsph(kernel, { epsilon: options.xsph }).from(...fluids),
      shifting && frame === 'ale' && aleTerms(kernel, { fluids, conservative }),
    ],
  };
}

/** The plan of a scheme's core, with whatever else the options ask for. */
export function weaklyCompressible(options: Wcsph, core: Core): Plan {
  const { kernel, equationOfState, gravity, cfl, terms = [] } = options;
  const { soundSpeed } = equationOfState;
  const transport = transportOf(options, core.conservative);
  return assemble(options, {
    once: [
      options.noPenetration && options.walls && noPenetration(kernel, { ejection: EJECTION * soundSpeed }),
      ...(core.once ?? []),
      ...transport.once,
    ],
    state: [...transport.state, equationOfState],
    inviscid: [
      ...core.inviscid,
      ...transport.inviscid,
      Boolean(options.acousticDamper) && acousticDamper(kernel, { soundSpeed, strength: options.acousticDamper }),
    ],
    corrections: [options.tensileControl && tensileControl(kernel)],
    viscous: [...core.viscous, viscousTerms(options)],
    inner: [options.densityDiffusion, ...(core.inner ?? [])],
    plain: [
      ...transport.plain,
      gravity && bodyForce(gravity),
      ...terms,
      adaptiveTimeStep(kernel, {
        soundSpeed,
        cfl,
        kinematicViscosity: viscosityOf(options),
      }),
    ],
  });
}

import { BUFFER, noPenetration } from '@spume/boundaries';
import {
  FLUID,
  propertyOf,
  sequence,
  smoothingLength,
  WALL,
  type LimitCause,
  type Operator,
  type Particle,
  type Plan,
  type Property,
  type Rules,
  type Scalar,
  type ScalarLike,
} from '@spume/core';
import { adaptiveTimeStep } from '@spume/integrators';
import {
  advection,
  aleTerms,
  bodyForce,
  centralViscosity,
  eulerianTerms,
  findCrowding,
  findFreeSurface,
  fixedVolumes,
  xsph,
} from '@spume/operators';
import { acousticDamper, tensileControl, type EquationOfState } from '@spume/pressure';
import { all, isOn, assembleScheme, couplingIn, EJECTION, type SchemeParts, type SchemeSetting } from './assemble.js';
import { shearsAtSurface, usualForm, viscosityOf, viscousTerms, type Viscous, type ViscousForm } from './viscous.js';

export interface Wcsph extends SchemeSetting, Viscous {
  readonly equationOfState: EquationOfState<ScalarLike>;
  /** In m/s². None by default. */
  readonly gravity?: readonly ScalarLike[];
  /** α. 0 by default. */
  readonly artificialViscosity?: ScalarLike;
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
  readonly acousticDamper?: ScalarLike;
  readonly xsph?: ScalarLike;
  /** Whether particles are stopped at a wall's surface. No by default. */
  readonly noPenetration?: boolean;
  /** 0.2 by default, unless the scheme says otherwise. */
  readonly cfl?: ScalarLike;
  /** More terms of your own. */
  readonly terms?: readonly Rules[];
}

/** The material as a scheme needs it. An equation of state is one. */
export interface Medium extends Rules {
  readonly restDensity: Property;
  readonly soundSpeed: Property;
  /** What bounds the step and what that limit is called, and α₂'s factor in each phase. */
  readonly signalSpeed?: Property;
  readonly signalCause?: LimitCause;
  readonly damped?: Property;
  /** What keeps terms from acting across an interface. */
  readonly within?: (terms: Operator) => Operator;
}

export type Compressing = Omit<Wcsph, 'equationOfState'> & { readonly equationOfState: Medium };

/** The terms in which weakly compressible schemes differ. */
export interface Core {
  /** The rates of density and of velocity without viscosity. */
  readonly inviscid: readonly Operator[];
  readonly viscous: readonly Operator[];
  readonly inner?: readonly Operator[];
  readonly once?: readonly Operator[];
  /** Whether the ALE terms conserve momentum. */
  readonly conservative?: boolean;
  /** An artificial ν that acts along pairs. */
  readonly central?: Property;
  /** The form of the fluid's own viscosity. */
  readonly viscosity?: ViscousForm;
  /** For terms that are corrected away from a free surface: the plain forms, whose reaction the walls feel. */
  readonly plain?: { readonly force: Operator; readonly viscosity?: ViscousForm };
}

/** The parts that move particles otherwise than with the fluid. */
function transportOf(
  options: Compressing,
  { conservative, plain }: Core,
): Required<Pick<SchemeParts, 'once' | 'state' | 'inviscid' | 'plain'>> {
  const { kernel, shifting, frame, freeSurface = true } = options;
  if (frame === 'eulerian')
    return {
      once: [],
      state: [fixedVolumes({ restDensity: options.equationOfState.restDensity })],
      inviscid: [eulerianTerms(kernel)],
      plain: [],
    };
  const fluids = options.openings ? [FLUID, BUFFER] : [FLUID];
  // A wall must weigh a shift as it does the flow, or a closed flow drifts in density. Under a free surface or a gas, a shift
  // towards a wall of half weight lowers the pressure and feeds itself.
  const hasInterface = freeSurface || options.equationOfState.within !== undefined;
  const halved = options.walls && !options.walls.mirrors && !hasInterface ? [WALL] : [];
  const survey = freeSurface
    ? (shifting || options.tensileControl || plain) && findFreeSurface(kernel, fluids)
    : shifting && findCrowding(kernel);
  return {
    once: [survey, shifting],
    state: [],
    inviscid: [],
    plain: [
      (shifting !== undefined || Boolean(options.xsph)) && advection(),
      Boolean(options.xsph) && xsph(kernel, { epsilon: options.xsph }).from(...fluids),
      shifting &&
        frame === 'ale' &&
        aleTerms(kernel, { fluids, conservative, halved, limited: options.equationOfState.within }),
    ],
  };
}

/** The fluid's viscosity and the scheme's. Where both act along pairs, one term does for the two. */
function viscosityWith(options: Compressing, { central, viscosity: form = usualForm(options) }: Core): Operator {
  if (central === undefined) return viscousTerms(options, form);
  if (form !== centralViscosity)
    return sequence([centralViscosity(options.kernel, { kinematicViscosity: central }), viscousTerms(options, form)]);
  return viscousTerms(options, (kernel, own) =>
    form(kernel, { kinematicViscosity: (i) => propertyOf(i, own.kinematicViscosity).plus(propertyOf(i, central)) }),
  );
}

/** The plan of a scheme's core, with whatever else the options ask for. */
export function weaklyCompressible(options: Compressing, core: Core): Plan {
  const { kernel, equationOfState, gravity, cfl, terms = [] } = options;
  const { restDensity, soundSpeed, signalSpeed, signalCause, damped = 1 } = equationOfState;
  const { within = (each): Operator => each } = equationOfState;
  const { acousticDamper: damper = 0, densityDiffusion } = options;
  const ejection = (i: Particle): Scalar => propertyOf(i, soundSpeed).times(EJECTION);
  const strength = (i: Particle): Scalar => propertyOf(i, damped).times(damper);
  const transport = transportOf(options, core);
  const damping = isOn(damper) && within(acousticDamper(kernel, { soundSpeed, strength }));
  return assembleScheme(options, {
    restDensity,
    once: [
      options.noPenetration &&
        options.walls &&
        noPenetration(kernel, { ejection, reaction: couplingIn(options)?.impulse }),
      ...(core.once ?? []),
      ...transport.once,
    ],
    state: [...transport.state, equationOfState],
    inviscid: [...core.inviscid, ...transport.inviscid, damping],
    loads: core.plain && {
      inviscid: all([core.plain.force, damping]),
      viscous: viscosityWith(options, { ...core, viscosity: core.plain.viscosity }),
    },
    shearsAtSurface: shearsAtSurface(options, core.viscosity),
    corrections: [options.tensileControl && tensileControl(kernel)],
    viscous: [...core.viscous, viscosityWith(options, core)],
    inner: [densityDiffusion && within(densityDiffusion), ...(core.inner ?? [])],
    plain: [
      ...transport.plain,
      gravity && bodyForce(gravity),
      ...terms,
      adaptiveTimeStep(kernel, {
        soundSpeed,
        signalSpeed,
        signalCause,
        cfl,
        kinematicViscosity: viscosityOf(options, core.viscosity),
        damperViscosity: (i) => i(strength).times(propertyOf(i, soundSpeed)).times(i(smoothingLength).over(8)),
      }),
    ],
  });
}

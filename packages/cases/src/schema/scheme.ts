import { WALL_CONDITIONS } from '@spume/boundaries';
import { kernels, type KernelName } from '@spume/kernels';
import { maybe, notNegative, positive, record, type Schema } from '@spume/schema';
import * as z from 'zod/mini';
import {
  COMPRESSIBLE,
  DIFFUSIONS,
  EQUATIONS_OF_STATE,
  FAILURES,
  FRAMES,
  INCOMPRESSIBLE,
  INTEGRATORS,
  LAPLACIANS,
  PILOTS,
  PRECONDITIONERS,
  PROJECTION_PLACES,
  SHIFTINGS,
  SOLVERS,
  SOURCES,
  SURFACE_MODELS,
  TENSION_FORMS,
  WALL_TREATMENTS,
  type SchemeInput,
} from '../scheme/scheme.js';

export const schemeSchema = (): Schema<SchemeInput> =>
  record({
    name: maybe(
      z.enum([...COMPRESSIBLE, ...INCOMPRESSIBLE]),
      'Those that start with isph are incompressible. The defaults below are those of wcsph, or else of isph. Default: wcsph',
    ),
    kernel: maybe(z.enum(Object.keys(kernels) as KernelName[]), 'Default: wendland-c2'),
    smoothingRatio: maybe(z.number().check(z.gte(0.8), z.lte(4)), 'h/spacing. The default suits the kernel'),
    soundSpeed: maybe(positive, 'In m/s. Default: ten times the fastest flow that is expected'),
    speed: maybe(positive, 'The fastest flow that is expected, in m/s. Default: a tenth of soundSpeed, or an estimate'),
    equationOfState: maybe(z.enum(EQUATIONS_OF_STATE), 'Default: tait'),
    backgroundPressure: maybe(notNegative, 'In Pa, for closed flows only. Default: 0'),
    artificialViscosity: maybe(notNegative, 'α. Default: 0.02; 0.005 with a wavemaker; 0 for a viscous fluid'),
    densityDiffusion: maybe(z.enum(DIFFUSIONS), 'Default: fourtakas'),
    delta: maybe(notNegative, 'δ of the density diffusion. Default: 0.1'),
    walls: maybe(z.enum(WALL_TREATMENTS), 'How wall particles act. Default: adami, or ghost with openings'),
    wallCondition: maybe(z.enum(WALL_CONDITIONS), 'Default: free-slip, or no-slip for a viscous fluid'),
    noPenetration: maybe(
      z.boolean(),
      "Whether particles are stopped at a wall's surface. Default: true, but for adami and dynamic walls",
    ),
    freeSurface: maybe(z.boolean(), 'If false, walls may pull on the fluid. Default: whether it starts with one'),
    shifting: maybe(
      z.enum(SHIFTINGS),
      'What keeps particles evenly spread. Default: none with a free surface, else delta-plus',
    ),
    frame: maybe(z.enum(FRAMES), 'ale adds the fluid that passes shifted particles, and eulerian holds them still'),
    tensileControl: maybe(
      z.boolean(),
      'Keeps tension from opening voids. Default: true with shifting and no free surface',
    ),
    acousticDamper: maybe(
      notNegative,
      'α₂ of a bulk viscosity that damps sound. Default: 1 for wcsph with a free surface and no verlet, else 0',
    ),
    xsph: maybe(z.number().check(z.gte(0), z.lte(1)), 'ε of XSPH, such as 0.25. Default: 0'),
    smagorinsky: maybe(notNegative, 'C_s of the sub-particle stress, such as 0.12. Default: 0'),
    integrator: maybe(z.enum(INTEGRATORS), 'Default: symplectic'),
    cfl: maybe(positive, 'The Courant number. Default: 0.2'),
    riemannViscosity: maybe(
      z.boolean(),
      'Whether the diffusion of rhod also acts on the velocity. Default: true, but for a viscous fluid',
    ),
    rhieChow: maybe(z.boolean(), 'Whether isph-rhie-chow wears away a checkerboard of pressure. Default: true'),
    laplacian: maybe(z.enum(LAPLACIANS), 'Of the pressure, in isph. Default: schwaiger'),
    blending: maybe(z.boolean(), 'Whether the rows under the surface fade into zero pressure, in isph. Default: false'),
    source: maybe(z.enum(SOURCES), 'What the pressure of isph-lo-shao undoes. Default: divergence'),
    relaxation: maybe(
      z.number().check(z.gte(0), z.lte(1)),
      "The share of the density's error that a projection undoes in a step",
    ),
    solver: maybe(z.enum(SOLVERS), 'For the pressure. Default: bicgstab, or cg where the matrix is symmetric'),
    preconditioner: maybe(z.enum(PRECONDITIONERS), 'Default: multigrid'),
    tolerance: maybe(
      z.number().check(z.gte(1e-13), z.lte(0.1)),
      'The residual to reach, over that of a start from zero. Default: 1e-6',
    ),
    maxIterations: maybe(z.int().check(z.gte(1)), 'For each solve. Default: 2000'),
    onFailure: maybe(z.enum(FAILURES), 'What a run does when a solve does not converge. Default: stop'),
    tensionForm: maybe(z.enum(TENSION_FORMS), 'How surface tension is found. Default: curvature'),
    surfaceModel: maybe(
      z.enum(SURFACE_MODELS),
      'How the tension of a free surface, and its heat, are found. Default: cen',
    ),
    sharpness: maybe(
      z.number().check(z.gte(0), z.lte(1)),
      'χ, the share of the pressure by which phases repel, such as 0.08. Default: 0',
    ),
    repulsion: maybe(notNegative, 'ε, a pressure by which phases repel, in Pa. Default: 0'),
    adaptiveSmoothing: maybe(
      z.number().check(z.gte(0), z.lte(1)),
      'ε of a smoothing length that grows where particles are sparse, such as 0.5. Default: 0',
    ),
    pilot: maybe(z.enum(PILOTS), 'The density that it follows. Default: number'),
    wallPenalty: maybe(notNegative, 'γ of the force that keeps a gas out of walls, in riemann. Default: 1'),
    projectOn: maybe(z.enum(PROJECTION_PLACES), 'Where isph-pps solves for the pressure. Default: particles'),
    densityCorrection: maybe(
      z.boolean(),
      "Whether a second solve undoes the density's error, in isph-pps. Default: true",
    ),
  });

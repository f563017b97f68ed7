import * as spume from '@spume/all';
import { box, createParticles, lattice, presentValue, wendlandC2 as kernel } from '@spume/all';
import { alone, bodyCases, ticking, wallsOf } from './bodies-alone.js';

const waterOf = (n) => ({ depth: n(0.5), gravity: n(9.81) });
const slideOf = (at) => (now) => ({ pivot: [0, 0], translation: [at(now), 0], rotation: [1, 0, 0, 1] });
const sliding = (at) => spume.movingWalls([slideOf(at)], { interval: 1e-3 });
const driven = ({ stroke }) => [ticking([sliding(stroke)]), wallsOf(2)];
const regular = (n) =>
  spume.seaPaddle('piston', spume.regularSea({ height: n(0.1), period: n(1.2) }), waterOf(n), n(0.1));

const pool = () =>
  createParticles(2, {
    fluid: {
      position: lattice([8, 4], 0.1),
      mass: 10,
      density: 1000,
      pressure: 0,
      smoothingLength: 0.13,
      velocity: () => [1, 0],
    },
  });

function solid(make, n) {
  const sizes = { density: 1000, smoothingLength: 0.1 };
  const model = make({
    ...sizes,
    kernel,
    density: n(1000),
    youngsModulus: n(1e5),
    poissonRatio: n(0.3),
    gravity: [0, n(-9)],
  });
  const held = box({ min: [0, 0], max: [0.1, 0.3] });
  const set = spume.solidParticlesOf(box({ min: [0, 0], max: [0.6, 0.3] }), { ...sizes, spacing: 0.1, held });
  return [spume.solidAlone(model), createParticles(2, { solid: set })];
}

/** Plans with work on the host, and their states. `n` turns each number into itself or into a parameter. */
export const ON_THE_HOST = {
  ...Object.fromEntries(
    Object.keys(bodyCases(3)).map((name) => [
      `a body ${name}`,
      (n) => {
        const [bodies, world] = bodyCases(3, n)[name]();
        return [alone(spume.rigidBodies(bodies, world)), wallsOf(3, bodies.length)];
      },
    ]),
  ),
  'a regular wave': (n) => driven(regular(n)),
  'a random sea': (n) =>
    driven(spume.seaPaddle('flap', spume.jonswapSea({ significantHeight: n(0.1), peakPeriod: n(1) }), waterOf(n))),
  'a focused group': (n) => {
    const water = waterOf(n);
    return driven(
      spume.seaPaddle('piston', spume.focusedSea({ crest: n(0.05), distance: n(3), peakPeriod: n(1) }, water), water),
    );
  },
  'a solitary wave': (n) => driven(spume.solitaryPaddle(n(0.1), waterOf(n))),
  'a motion of your own': (n) => {
    const speed = n(2);
    return [ticking([sliding((now) => presentValue(speed) * now)]), wallsOf(2)];
  },
  'an absorbing piston': (n) => {
    const piston = spume.absorbingPiston({
      motion: 0,
      paddle: regular(n),
      water: waterOf(n),
      face: n(0.01),
      reach: n(0.2),
      returnTime: n(2),
    });
    const plan = spume.symplectic([piston.rates, spume.bodyForce([0, 0])], {
      maxTimeStep: 1e-3,
      driven: piston.driven,
    });
    return [plan, { ...pool(), sets: { ...pool().sets, ...wallsOf(2).sets } }];
  },
  'a frame': (n) => {
    const swing = n(3);
    const motion = {
      linear: () => [presentValue(swing), 0],
      angular: () => [1],
      centre: [n(1), 0],
      turning: [n(2)],
      gravity: [0, n(-9)],
    };
    const { driven: find, force } = spume.inFrame(kernel, [spume.frameOf(motion, 1e-3)], false);
    return [spume.symplectic([force], { maxTimeStep: 1e-3, driven: find }), pool()];
  },
  'a beam': (n) => {
    const sizes = { from: [0, 0], to: [1, 0], supports: ['clamped', 'free'], elements: 4 };
    const beam = spume.beamSolver({ ...sizes, thickness: n(0.05), density: n(900), modulus: n(1e7), damping: n(1) }, [
      0,
      n(-9),
    ]);
    return [alone(spume.hostStructure(beam, { name: 'beam', number: 0 })), wallsOf(2)];
  },
  'an elastic solid': (n) => solid(spume.lagrangianSolid, n),
  'a three-step solid': (n) => solid(spume.threeStepSolid, n),
  openings: (n) => {
    const [speed, equation] = [n(1.2), spume.linearEquationOfState({ restDensity: n(1000), soundSpeed: n(20) })];
    const end = (x, way) => ({
      centre: [x, 0.2],
      normal: [way, 0],
      axes: [[0, 1]],
      size: [0.4],
      radiation: { isSound: true, reach: 0.8 },
    });
    const ends = [
      { ...end(0, 1), velocity: () => presentValue(speed) },
      { ...end(0.8, -1), pressure: () => 100 },
    ];
    const open = spume.openBoundaries(kernel, equation, ends, {
      spacing: 0.1,
      smoothingLength: 0.13,
      gravity: [0, n(-9)],
      every: 5,
    });
    const plan = spume.symplectic([open.state, open.rates, spume.bodyForce([0, 0])], {
      maxTimeStep: 4e-3,
      driven: open.driven,
    });
    return [{ ...plan, renewal: open.renewal }, open.withBuffer(pool())];
  },
};

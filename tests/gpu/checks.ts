// These run where the GPU is, in Node or in a page, and give plain data back to the tests.
import { checkCase, probesOf, Simulation } from '@spume/cases';
import {
  accumulate,
  assign,
  createParticles,
  density,
  kineticEnergy,
  lattice,
  mass,
  position,
  reduce,
  scalarField,
  sequence,
  valuesOf,
  vector,
  velocity,
} from '@spume/core';
import { cpu } from '@spume/cpu';
import { automatic, gpu } from '@spume/gpu';
import { wendlandC2 } from '@spume/kernels';
import { agreement } from '@spume/verify';
import { findAdapter } from '../../packages/gpu/src/adapter.js';
import { connectionTo } from '../../packages/gpu/src/webgpu/device/connection.js';
import { catalogue } from '../support/catalogue.js';
import { censusError, journeyError } from '../support/census.js';
import { compileCase, damBreak, difference, resumeMismatches, run } from '../support/dam-break.js';
import { withHostWork } from '../support/host-work.js';
import { chargedDrop } from '../support/phases.js';
import { agreementOn } from '../support/random-plans.js';
import { huddle, sample } from '../support/samples.js';
import { poissonOn, SOLVERS } from '../support/solve-catalogue.js';
import { sunkBlock } from '../support/structures.js';

const operatorNamed = (title, dimensions) => Object.fromEntries(catalogue(dimensions))[title];
const failureOf = (work) =>
  work().then(
    () => 'no error',
    ({ name, message }) => `${name}: ${message}`,
  );

async function using(compiling, work) {
  const solver = await compiling;
  try {
    return await work(solver);
  } finally {
    solver.dispose();
  }
}

const after = (steps, compiling) => using(compiling, async (solver) => (await solver.step(steps), solver.read()));

const CHECKS = {
  census: censusError,
  journey: journeyError,
  randomPlan: agreementOn,
  resume: resumeMismatches,
  hostWork: (backend) => agreement(withHostWork, backend, { count: 11 }),
  operator: (backend, title, dimensions) => agreement(operatorNamed(title, dimensions), backend, sample(dimensions)),

  /** A tolerance far below the rounding of a single, which only refinement reaches. */
  solve: (backend, solver, dimensions, isClosed) =>
    agreement(poissonOn(wendlandC2, { ...SOLVERS[solver], tolerance: 1e-10 }, isClosed), backend, {
      dimensions,
      periodic: isClosed,
      count: dimensions === 2 ? 20 : 8,
    }),

  async huddle(backend, title, count) {
    const { sets } = await after(1, backend.compile(operatorNamed(title, 2), huddle(2, count)));
    return Object.values(sets).flatMap(({ fields }) =>
      Object.values(fields).flatMap(({ values }) => [...values].filter((x) => !Number.isFinite(x))),
    );
  },

  async energyOverCpu(backend, options, steps = 200) {
    const [found, wanted] = await Promise.all([backend, cpu].map((each) => run(each, damBreak(options), steps)));
    return kineticEnergy(found) / kineticEnergy(wanted);
  },

  async chargedDrop(backend, scheme) {
    const setup = checkCase(chargedDrop({ scheme })).then(({ right }) => right);
    const [found, wanted] = [await run(backend, setup, 2), await run(cpu, setup, 2)];
    return difference(valuesOf(found, velocity), valuesOf(wanted, velocity));
  },

  async sensors(backend) {
    const { right: setup } = await checkCase({
      dimensions: 2,
      spacing: 0.05,
      fluids: [{ fill: { level: 0.3 } }],
      walls: [
        {
          name: 'tank',
          container: { box: { min: [0, 0], max: [0.5, 0.5] } },
          motion: { steady: { degreesPerSecond: 30 } },
        },
      ],
      probes: [
        { pressureAt: [0, 0.1], on: 'tank', diameter: 0.1 },
        { pressureAt: [0.3, 0.2] },
        { pressureAt: [4000, 0] },
      ],
      time: { end: 1 },
    });
    async function extremesOn(each) {
      const simulation = await Simulation.start(setup, each);
      for (let step = 0; step < 4; step++) await simulation.step();
      const extremes = probesOf(setup).extremes(await simulation.read());
      simulation.dispose();
      return ['probe 1', 'probe 2'].flatMap((name) => Object.values(extremes[name]));
    }
    const [found, wanted] = [await extremesOn(backend), await extremesOn(cpu)];
    return Math.max(...found.map((value, k) => Math.abs(value / wanted[k] - 1)));
  },

  async structure(backend, model) {
    const [found, wanted] = [await run(backend, sunkBlock(model), 3), await run(cpu, sunkBlock(model), 3)];
    return difference(valuesOf(found, velocity, 'wall'), valuesOf(wanted, velocity, 'wall'));
  },

  /** How far a moved or scaled tank's velocities are from those of a plain one on the cpu. */
  async oddTank(backend, change) {
    const options = { dimensions: 3, spacing: 0.1 };
    const [plain, changed] = [
      await run(cpu, damBreak(options), 20),
      await run(backend, damBreak({ ...options, ...change }), 20),
    ];
    return difference(
      valuesOf(changed, velocity).map((v) => v / Math.sqrt(change.scale ?? 1)),
      valuesOf(plain, velocity),
    );
  },

  /** Steps far below a single's rounding, 1,000 km from the origin, with a floor. Gives the distances covered. */
  async creep(backend) {
    const lowest = scalarField('lowest', { global: true });
    const start = [1e6 + 0.3, 1e6 + 7.1];
    const step = sequence([
      assign(position, (i) =>
        vector([
          i(position)
            .at(0)
            .plus(i(velocity).at(0))
            .max(start[0] - 5e-7),
        ]),
      ),
      reduce(lowest, 'min', (i) => i(position).at(0)),
    ]);
    const state = await after(
      100,
      backend.compile(step, createParticles(1, { fluid: { position: start, velocity: [-1e-8, 1e-8] } })),
    );
    return [...valuesOf(state, position).map((x, k) => x - start[k]), state.globals.lowest[0] - start[0]];
  },

  traffic: (backend, spacing) =>
    using(compileCase(backend, damBreak({ spacing })), async (solver) => {
      await solver.step();
      const before = solver.device();
      await solver.step(2);
      const now = solver.device();
      return {
        ...now,
        up: (now.bytesToDevice - before.bytesToDevice) / 2,
        down: (now.bytesFromDevice - before.bytesFromDevice) / 2,
      };
    }),

  divergence(backend) {
    const x = scalarField('x');
    const step = sequence([
      accumulate(x, () => -1),
      assign(density, (i) => i.sum((j) => j(mass), { support: 1 }).times(i(x).sqrt())),
      assign(position, (i) => i(position).plus(vector([i(density).times(1e-12)]))),
    ]);
    const fluid = { position: lattice([7], 1), smoothingLength: 1, mass: 1, x: [9, 9, 9, 9, 9, 2.5, 9] };
    return failureOf(() => after(5, backend.compile(step, createParticles(1, { fluid }))));
  },

  tooMany(backend) {
    const fields = Array.from({ length: 400 }, (_, k) => assign(scalarField(`field ${k}`), () => k));
    return failureOf(() =>
      backend.compile(sequence(fields), createParticles(1, { fluid: { position: lattice([200_000], 1) } })),
    );
  },

  async automatic() {
    const reasons = [];
    const choose = (leastParticles) =>
      compileCase(automatic({ otherwise: cpu, leastParticles, explain: (why) => reasons.push(why) }), damBreak());
    return [
      await using(choose(undefined), ({ backend }) => backend),
      await using(choose(1), ({ backend }) => backend),
      ...reasons,
    ];
  },

  /** Loses the device between two steps. Gives the error, and whether a new solver then works. */
  async loss(backend) {
    const solver = await compileCase(backend, damBreak());
    await solver.step();
    if (solver.device().mode === 'webgpu') {
      (await connectionTo(await findAdapter('webgpu'))).device.destroy();
    } else (await findAdapter('webgl2')).context.getExtension('WEBGL_lose_context').loseContext();
    const message = await failureOf(() => solver.step());
    solver.dispose();
    return [message, (await CHECKS.operator(backend, 'continuity', 2)).pass];
  },
};

export const check = (mode, name, ...args) => CHECKS[name](gpu.with({ mode }), ...args);

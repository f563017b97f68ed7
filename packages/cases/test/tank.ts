import { checkCase, describeProblem, probesOf, Simulation } from '@spume/cases';
import { cpu } from '@spume/cpu';

export const box = (min, max) => ({ box: { min, max } });

export const tank = {
  dimensions: 2,
  spacing: 0.1,
  fluids: [{ shape: box([0, 0], [1, 0.5]) }],
  walls: [{ container: box([0, 0], [1, 1]), open: ['+y'] }],
  time: { end: 1 },
};

/** The tank with some keys changed. `files` are texts or bytes by name. */
export async function setUp(change, files = {}) {
  const { left, right } = await checkCase({ ...tank, ...change }, { readFile: (name) => Buffer.from(files[name]) });
  if (left) throw new Error(left.map(describeProblem).join('\n'));
  return right;
}

export const warningsOf = ({ warnings }) => warnings.map(describeProblem);

/** Runs up to a time. Gives the state, the losses, and the probes' readings by title. */
export async function runTo(end, setup, backend = cpu.with({ threads: 1 })) {
  const simulation = await Simulation.start(setup, backend);
  const losses = [];
  while (simulation.time < end) {
    await simulation.step();
    losses.push(...(await simulation.tidy()));
  }
  losses.push(...(await simulation.finish()));
  const [state, { time }, probes] = [await simulation.read(), simulation, probesOf(setup)];
  simulation.dispose();
  const values = probes.read(state, time);
  const titles = probes.columns.flatMap((column) => column.titles);
  return { state, time, losses, readings: Object.fromEntries(titles.map((title, k) => [title, values[k]])) };
}

// Work on the host follows parameters too: bodies, beams, wavemakers, frames and openings.
import { derivativeIn, movingWalls, parameter, presentValue, reference, resume, withDerivatives } from '@spume/all';
import { expect, test } from 'vitest';
import { ticking, wallsOf } from './support/bodies-alone.js';
import { ON_THE_HOST } from './support/host-parameters.js';

const STEPS = 40;
/** Parameters are made with this many times the values that they are then set to. */
const OFF = 1.05;

const numbersIn = ({ sets }) =>
  Object.values(sets).flatMap(({ fields }) =>
    ['position', 'velocity', 'pressure', 'mass'].flatMap((name) => [...(fields[name]?.values ?? [])]),
  );

async function endOf(starting, settings = []) {
  const solver = await starting;
  for (const [each, value] of settings) solver.set(each, value);
  await solver.step(STEPS);
  return solver.read();
}

function made(make, factor = 1) {
  const all = [];
  return [...make((value) => all[all.push(parameter(`number ${all.length}`, factor * value)) - 1]), all];
}

const gapOf = (a, b) => Math.max(...a.map((value, k) => Math.abs(value - b[k]) / (1 + Math.abs(value))));

// Both go on from one start. A parameter that was frozen anywhere would keep its other value.
test.each(Object.entries(ON_THE_HOST))(
  '%s gives with parameters that are set what it gives with numbers',
  async (_, make) => {
    const [plain, state] = make((value) => value);
    const wanted = numbersIn(await endOf(reference.compile(plain, state)));
    const [plan, , all] = made(make, OFF);
    const known = (await (await reference.compile(plan, state)).read()).globals;
    const settings = all.filter(({ name }) => name in known).map((each) => [each, each.value / OFF]);
    const globalsOf = (valueOf) => Object.fromEntries(settings.map((each) => [each[0].name, [valueOf(each)]]));
    const started = await (
      await reference.compile(plan, { ...state, globals: globalsOf(([, value]) => value) })
    ).save();
    const globals = { ...started.particles.globals, ...globalsOf(([{ value }]) => value) };
    const saved = { ...started, particles: { ...started.particles, globals } };
    const [set, unset] = [settings, []].map((own) => endOf(resume(reference, plan, saved), own).then(numbersIn));
    expect(gapOf(await set, wanted)).toBeLessThan(1e-8);
    expect(gapOf(await unset, wanted)).toBeGreaterThan(1e-6);
  },
);

test.each(['a body on two hinges', 'a regular wave', 'an absorbing piston', 'a beam'])(
  '%s has derivatives by each',
  async (name) => {
    const [plan, state, all] = made(ON_THE_HOST[name]);
    const moved = ({ sets }) => sets.wall.fields.position.values;
    const { globals } = await (await reference.compile(plan, state)).read();
    const used = all.filter((each) => each.name in globals);
    const varied = await endOf(reference.compile(withDerivatives(plan, used), state));
    for (const each of used) {
      const step = 1e-4 * each.value;
      const at = (value) => endOf(reference.compile(plan, { ...state, globals: { [each.name]: [value] } })).then(moved);
      const [below, above] = [await at(each.value - step), await at(each.value + step)];
      const wanted = [...above].map((x, k) => ((x - below[k]) / (2 * step)) * each.value);
      const found = derivativeIn(varied, each, moved).map((slope) => slope * each.value);
      const most = Math.max(...wanted.map(Math.abs));
      found.forEach((slope, k) => expect(Math.abs(slope - wanted[k]), each.name).toBeLessThan(1e-3 * most + 1e-9));
    }
  },
);

test('a motion that asks for a parameter only later is refused, since its derivative would be lost', async () => {
  const speed = parameter('speed', 1);
  const motion = (now) => ({
    pivot: [0, 0],
    translation: [now > 0.01 ? presentValue(speed) : 0, 0],
    rotation: [1, 0, 0, 1],
  });
  const solver = await reference.compile(ticking([movingWalls([motion], { interval: 1e-3 })]), wallsOf(2));
  await expect(solver.step(20)).rejects.toThrow('asks for the parameter "speed", which it did not at the start');
});

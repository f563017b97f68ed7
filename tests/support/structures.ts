import { checkCase } from '@spume/cases';

const SOFT = { youngsModulus: 1e5, refinement: 1 };
export const MODELS = {
  rigid: { degreesPerSecond: 30 },
  beam: { model: 'beam', youngsModulus: 1e5 },
  elastic: SOFT,
  'three-step': { ...SOFT, model: 'three-step', yieldStress: 20, sweeps: 2 },
};

/** A block of one of the models, which starts too deep in a small pool. */
export async function sunkBlock(model, dimensions = 2) {
  const box = (low, high, bottom, top) => ({
    box: { min: Array(dimensions).fill(low).with(-1, bottom), max: Array(dimensions).fill(high).with(-1, top) },
  });
  const spin = model === 'rigid' && dimensions === 3 && { degreesPerSecond: [30, 10, 20] };
  const setup = await checkCase({
    dimensions,
    spacing: 0.1,
    fluids: [{ fill: { level: 0.4 } }],
    walls: [
      { container: box(0, 0.7, 0, 0.6) },
      { solid: box(0.2, 0.5, 0.2, 0.4), structure: { density: 300, ...MODELS[model], ...spin } },
    ],
    time: { steps: 1 },
  });
  if (setup.left) throw new Error(JSON.stringify(setup.left));
  return setup.right;
}

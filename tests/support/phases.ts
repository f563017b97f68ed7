const box = (min, max) => ({ box: { min, max } });

export const PHASE_SCHEMES = [
  { name: 'wcsph', adaptiveSmoothing: 0.5, sharpness: 0.08 },
  { name: 'delta-plus' },
  { name: 'riemann' },
  { name: 'hu-adams', tensionForm: 'stress', repulsion: 1 },
  { name: 'grenier' },
  { name: 'isph-corrective' },
  { name: 'isph-pps' },
];

/** A light drop of another rheology rises in an electric field. */
export function chargedDrop({ dimensions = 2, scheme, tension = 5 }) {
  const point = (...parts) => parts.slice(-dimensions);
  const up = 'xyz'[dimensions - 1];
  const rheology = { carreau: { restViscosity: 2, timeConstant: 1, index: 0.5 } };
  return {
    dimensions,
    spacing: dimensions === 2 ? 0.0625 : 0.125,
    fluids: [
      { name: 'bulk', permittivity: 1, conductivity: 1, kinematicViscosity: 1e-3, fill: { level: 1 } },
      {
        name: 'drop',
        density: 100,
        permittivity: 2,
        conductivity: 5,
        rheology,
        shape: { sphere: { centre: point(0.47, 0.48, 0.45), radius: 0.27 } },
      },
    ],
    surfaceTension: tension ? [{ between: ['bulk', 'drop'], coefficient: tension }] : [],
    walls: [
      {
        container: box(point(0, 0, 0), point(1, 1, 1)),
        electrodes: [
          { face: `-${up}`, potential: 5 },
          { face: `+${up}`, potential: 0 },
        ],
      },
    ],
    scheme: { smoothingRatio: 1.4, ...scheme },
    time: { end: 1 },
  };
}

const CORNERS = [0, 1, 2, 3, 4, 5, 6, 7].map(
  (k) => `v ${k & 1 ? 0.7 : 0.3} ${k & 2 ? 0.45 : 0.15} ${k & 4 ? 0.45 : 0.15}`,
);
/** A brick, as an OBJ file. */
export const BRICK = [
  ...CORNERS,
  ...['1 3 4 2', '5 6 8 7', '1 2 6 5', '3 7 8 4', '1 5 7 3', '2 4 8 6'].map((face) => `f ${face}`),
].join('\n');

/** Oil on water flows through a duct, past a mesh that bobs across their interface. */
export const stirredDuct = (scheme) => ({
  dimensions: 3,
  spacing: 0.075,
  fluids: [
    { name: 'water', fill: { level: 0.3 }, velocity: [0.5, 0, 0] },
    { name: 'oil', density: 800, fill: { level: 0.75 }, velocity: [0.5, 0, 0] },
  ],
  walls: [
    {
      container: box([0, 0, 0], [1.2, 0.75, 0.75]),
      openings: [
        { face: '-x', velocity: 0.5 },
        { face: '+x', pressure: 3000 },
      ],
    },
    {
      name: 'brick',
      solid: { mesh: { file: 'brick.obj' }, translate: [0, 0.075, 0.075] },
      motion: { sinusoid: { period: 0.5, amplitude: [0, 0, 0.03], ramp: 0.2 } },
    },
  ],
  scheme: { smoothingRatio: 1.3, ...scheme },
  probes: [{ measure: 'volume', of: 'oil' }, { measure: 'volume', of: 'water' }, { forceOn: 'brick' }],
  time: { end: 0.6, outputEvery: 0.1 },
});

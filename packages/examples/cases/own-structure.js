const [HINGE, INERTIA, STIFFNESS] = [[0.6, 0], 0.05, 12];

/** A flap on a spring, by a solver of our own. Its state is its angle and the angle's rate. */
const solver = {
  start: [0, 0],
  longestStep: 1e-4,
  advance([angle, rate], loads, step) {
    const moment = loads.reduce((sum, { place, force }) => {
      const [x, y] = armOf(angle, place);
      return sum + x * force[1] - y * force[0];
    }, -STIFFNESS * angle);
    const next = rate + (step * moment) / INERTIA;
    return [angle + step * next, next];
  },
  pointAt([angle, rate], place) {
    const [x, y] = armOf(angle, place);
    return {
      position: [HINGE[0] + x, HINGE[1] + y],
      velocity: [-rate * y, rate * x],
      gradient: [Math.cos(angle), -Math.sin(angle), Math.sin(angle), Math.cos(angle)],
    };
  },
};

function armOf(angle, place) {
  const [x, y] = [place[0] - HINGE[0], place[1] - HINGE[1]];
  return [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)];
}

export default {
  description: 'A dam break bends a flap that an outside structural solver moves',
  dimensions: 2,
  spacing: 0.01,
  fluids: [{ shape: { box: { min: [0, 0], max: [0.3, 0.3] } } }],
  walls: [
    { name: 'tank', container: { box: { min: [0, 0], max: [1.2, 0.6] } } },
    { name: 'flap', solid: { box: { min: [0.58, 0], max: [0.62, 0.15] } }, structure: { solver } },
  ],
  probes: [{ name: 'angle', rotationAt: [0.6, 0.1], on: 'flap' }],
  time: { end: 1.5 },
};

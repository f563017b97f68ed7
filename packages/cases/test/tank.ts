export const box = (min, max) => ({ box: { min, max } });

export const tank = {
  dimensions: 2,
  spacing: 0.1,
  fluids: [{ shape: box([0, 0], [1, 0.5]) }],
  walls: [{ container: box([0, 0], [1, 1]), open: ['+y'] }],
  time: { end: 1 },
};

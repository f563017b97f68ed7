import fc from 'fast-check';

export const RADIUS = 0.5;

/** Points in a box whose axes are open, or periodic and 1.5, 2.5 or 7.3 radii wide. Many lie on faces. */
export const clouds = fc.integer({ min: 1, max: 3 }).chain((dimensions) =>
  fc
    .array(
      fc.record({ cells: fc.constantFrom(1.5, 2.5, 7.3), repeats: fc.boolean(), min: fc.constantFrom(0, -1.3, 40) }),
      { minLength: dimensions, maxLength: dimensions },
    )
    .chain((axes) => {
      const fraction = fc.oneof(
        fc.constantFrom(0, 1),
        fc.integer({ min: -200, max: 1200 }).map((k) => k / 997),
      );
      const point = fc.tuple(...axes.map(({ cells, min }) => fraction.map((f) => min + f * cells * RADIUS)));
      const points = fc.array(point, { maxLength: 60, size: 'max' });
      const periodic = axes.map(({ cells, repeats, min }) => (repeats ? [min, min + cells * RADIUS] : null));
      return fc.record({
        dimensions: fc.constant(dimensions),
        periodic: fc.constant(periodic),
        points,
        queries: points,
      });
    }),
);

/** Every image of every point within `radius` of a centre, as its index and the offset from it to the centre. */
export function bruteForce(centre, points, periodic, radius) {
  const shifts = periodic.reduce(
    (all, box) =>
      all.flatMap((shift) =>
        (box ? [-3, -2, -1, 0, 1, 2, 3] : [0]).map((k) => [...shift, box ? k * (box[1] - box[0]) : 0]),
      ),
    [[]],
  );
  return points.flatMap((point, index) =>
    shifts
      .map((shift) => ({ index, offset: centre.map((x, axis) => x - point[axis] - shift[axis]) }))
      .filter(({ offset }) => Math.hypot(...offset) < radius),
  );
}

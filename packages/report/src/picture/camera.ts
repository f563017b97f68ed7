export interface Box {
  readonly min: readonly number[];
  readonly max: readonly number[];
}

/** A parallel projection of a box onto pixels. */
export interface Camera {
  readonly box: Box;
  readonly width: number;
  readonly height: number;
  /** Pixels to a metre. */
  readonly scale: number;
  /** The unit vector toward the eye, in 3-D. */
  readonly toward: readonly number[];
  /** A point's column, row and nearness, all in pixels. It starts at `first` in the list, and `into` is filled. */
  project(points: ArrayLike<number>, first?: number, into?: number[]): number[];
}

const [AZIMUTH, ELEVATION] = [0.5, 0.45];

/** Right, down and toward the eye. */
function axesOf(dimensions: number): number[][] {
  if (dimensions === 2) return [[1, 0], [0, -1], [0, 0]]; // prettier-ignore
  const [sinA, cosA, sinE, cosE] = [AZIMUTH, ELEVATION].flatMap((angle) => [Math.sin(angle), Math.cos(angle)]);
  return [
    [cosA, sinA, 0],
    [sinE * sinA, -sinE * cosA, -cosE],
    [cosE * sinA, -cosE * cosA, sinE],
  ];
}

/** Looks straight at a plane box, or from the front, above and right at a solid one. */
export function cameraOn(box: Box, mostWidth: number = 900, mostHeight: number = 640): Camera {
  const centre = box.min.map((low, axis) => (low + box.max[axis]) / 2);
  const axes = axesOf(centre.length);
  const [across, down] = axes.map((axis) =>
    axis.reduce((span, part, k) => span + Math.abs(part) * (box.max[k] - box.min[k]), 0),
  );
  const scale = Math.min(mostWidth / across, mostHeight / down);
  const [width, height] = [across, down].map((span) => Math.max(1, Math.round(span * scale)));
  const middle = [width / 2, height / 2, 0];
  return {
    box,
    width,
    height,
    scale,
    toward: axes[2],
    project(points, first = 0, into = [0.5, 0.5, 0.5]): number[] {
      for (let k = 0; k < 3; k++) {
        let along = 0;
        for (let axis = 0; axis < centre.length; axis++) along += axes[k][axis] * (points[first + axis] - centre[axis]);
        into[k] = middle[k] + scale * along;
      }
      return into;
    },
  };
}

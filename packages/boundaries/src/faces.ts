// A wall's surface as its particles know it: each holds the piece of it that is nearest.
import { position, valuesOf, type Particles } from '@spume/core';
import type { Point } from '@spume/geometry';
import { along, dot } from '@spume/geometry/internal';
import { findNeighbours } from '@spume/neighbours/unchecked';
import { motionNumber, toSurface } from './fields.js';

export interface WallSearch {
  readonly spacing: number;
  /** The kernel's radius. */
  readonly radius: number;
  readonly wall?: string;
}

/** A piece of a wall's surface. */
export interface Face {
  readonly point: Point;
  readonly normal: Point;
}

export const depthBehind = ({ point, normal }: Face, place: Point): number => dot(along(point, place, -1), normal);

export class Faces {
  readonly places: Float64Array;
  readonly ways: Float64Array;
  readonly count: number;
  readonly #bodies: ArrayLike<number>;

  constructor(
    private readonly state: Particles,
    wall: string,
    private readonly spacing: number,
  ) {
    [this.places, this.ways] = [position, toSurface].map((field) => valuesOf(state, field, wall));
    this.count = state.sets[wall].count;
    this.#bodies = motionNumber.name in state.sets[wall].fields ? valuesOf(state, motionNumber, wall) : [];
  }

  /** The number of a particle's motion, or −1. */
  bodyOf(k: number): number {
    return this.#bodies[k] ?? -1;
  }

  #row(values: Float64Array, k: number): Point {
    const first = k * this.state.dimensions;
    return this.state.dimensions === 2
      ? [values[first], values[first + 1]]
      : [values[first], values[first + 1], values[first + 2]];
  }

  placeOf(k: number): Point {
    return this.#row(this.places, k);
  }

  depthOf(k: number): number {
    const way = this.#row(this.ways, k);
    return Math.sqrt(dot(way, way));
  }

  faceOf(k: number): Face {
    const [way, depth] = [this.#row(this.ways, k), this.depthOf(k) || Infinity];
    return { point: along(this.placeOf(k), way, 1), normal: way.map((x) => x / depth) };
  }

  /** Gives, for each of some places, the points within a radius of it. */
  near(points: ArrayLike<number>, places: ArrayLike<number>, radius: number): (k: number) => number[] {
    const { dimensions, periodic } = this.state;
    const { start, index } = findNeighbours({ dimensions, periodic, positions: points, queries: places, radius });
    return (k) => (start[k] === start[k + 1] ? [] : [...index.subarray(start[k], start[k + 1])]);
  }

  /** Gives, for each of some points, the wall particles that fill the room there. */
  fillers(points: Float64Array): (k: number) => number[] {
    const cells = this.near(this.places, points, 0.9 * this.spacing);
    return (k) => cells(k).filter((cell) => depthBehind(this.faceOf(cell), this.#row(points, k)) >= 0);
  }

  /** Gives, for each particle, those that lie against its face. */
  covers(): (k: number) => number[] {
    const points = this.ways.map((part, n) => {
      const depth = this.depthOf(Math.floor(n / this.state.dimensions)) || Infinity;
      return this.places[n] + part * (1 + this.spacing / 2 / depth);
    });
    return this.fillers(points);
  }

  /** Gives, for each of some particles, the faces of its own body within a radius, among those of the first layer that `isBare` picks. */
  facesNear(particles: readonly number[], radius: number, isBare: (k: number) => boolean): (n: number) => Face[] {
    const bare = Array.from({ length: this.count }, (_, k) => k).filter(
      (k) => this.depthOf(k) < this.spacing && isBare(k),
    );
    const faces = bare.map((k) => this.faceOf(k));
    const around = this.near(
      faces.flatMap(({ point }) => point),
      particles.flatMap((k) => this.placeOf(k)),
      radius,
    );
    return (n) => around(n).flatMap((m) => (this.bodyOf(bare[m]) === this.bodyOf(particles[n]) ? [faces[m]] : []));
  }
}

/** Faces, from the nearest to a place on. */
export const byDistance = (faces: readonly Face[], place: Point): Face[] =>
  faces
    .map((face) => [face, Math.hypot(...along(face.point, place, -1))] as const)
    .toSorted((a, b) => a[1] - b[1])
    .map(([face]) => face);

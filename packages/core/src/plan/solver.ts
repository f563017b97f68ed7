import type { Sieve } from '@spume/neighbours/internal';
import type { Field } from '../language/field.js';
import type { Parameter } from '../language/parameter.js';
import type { Scalar } from '../language/values.js';
import type { Particles } from '../state/particles.js';
import type { Snapshot } from '../state/snapshot.js';
import type { Team } from '../team/team.js';
import type { Bounds } from './march.js';
import type { Plan, Rules } from './rule.js';

export type Precision = 'single' | 'double';

/** The device that a solver runs on, and all that has passed between it and the host. */
export interface DeviceReport {
  readonly name: string;
  readonly mode: string;
  /** Whether it is a program on the CPU that stands in for a GPU. */
  readonly software: boolean;
  readonly launches: number;
  /** How often the host has waited for an answer. */
  readonly waits: number;
  /** The few numbers that go with each launch, such as the time step. */
  readonly argumentBytes: number;
  readonly bytesToDevice: number;
  readonly bytesFromDevice: number;
}

/** @internal */
export interface SomeParticles {
  readonly particles: Particles;
  readonly indices?: Uint32Array;
}

/** A compiled plan with its own copy of the state, which it updates in place. Await each call before the next. */
export interface Solver {
  readonly backend: string;
  readonly precision: Precision;
  readonly threads: number;
  /** The steps taken so far. */
  readonly steps: number;
  /** Takes steps. Fails with a `DivergenceError` in the step in which a field stops being finite. */
  step(count?: number): Promise<void>;
  /**
   * As `step`, but it ends after a step that leaves a field outside its bounds. Present where the back end gains by taking
   * many steps in one call.
   * @internal
   */
  readonly march?: (count: number, bounds: ReadonlyMap<Field<Scalar>, Bounds>) => Promise<void>;
  /** The value of a global field, such as `time`, or of a parameter. */
  global(field: Field<Scalar> | Parameter): number;
  /** Changes a parameter, for all later steps and reads. Under MPI, each rank must make the same call. */
  set(parameter: Parameter | string, value: number): void;
  /**
   * A copy of the state, in the particles' first order. Naming fields leaves out all others but the position. To save
   * memory, give as `spent` a state that you no longer need: its arrays are overwritten, and no new ones are made.
   */
  read(fields?: readonly Field[], spent?: Particles): Promise<Particles>;
  /**
   * What `resume` needs: every field that a later step reads or may leave as it is, and any others named. With `spent`, as
   * in `read`, the snapshot also borrows the solver's memory, and holds only until the next step. A snapshot that `isLean`
   * has only the fields that are read or named.
   */
  save(fields?: readonly Field[], spent?: Particles, isLean?: boolean): Promise<Snapshot>;
  /**
   * Reads one set, without some or all of the particles that no sieve marks. `indices` are those of the rest, and are
   * absent where the back end cannot sift. The sieves may depend on the global fields, as the last step left them.
   * @internal
   */
  sift(
    set: string,
    sievesFor: (globals: Particles) => readonly Sieve[],
    fields: readonly Field[],
    spent?: Particles,
  ): Promise<SomeParticles>;
  /**
   * Goes on with other particles in some sets, which have the fields that `save` gives. It compiles again only if they
   * outgrow its room.
   * @internal
   */
  reload(particles: Particles): Promise<void>;
  /** Present on a back end that uses a device. */
  readonly device?: () => DeviceReport;
  /** The generated code, as text. */
  code(): string;
  /** Frees the solver's threads or device memory. */
  dispose(): void;
}

/** Turns plans into solvers. A bare operator is a plan whose step is that operator. */
export interface Backend {
  readonly name: string;
  /** Present where each of several ranks gives and gets only its share of the particles. */
  readonly team?: Team;
  compile(plan: Plan | Rules, particles: Particles): Promise<Solver>;
}

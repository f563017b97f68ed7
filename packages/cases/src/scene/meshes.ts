// What a case makes of a mesh: a body or the ground, and in 2-D a section of it.
import { box, intersection, type Point, type Shape } from '@spume/geometry/unchecked';
import { grown } from '@spume/geometry/internal';
import type { Ground, Plane, TriangleMesh, Way } from '@spume/geometry/mesh';
import { isStepFile, isTerrainFile, TERRAIN_UNITS } from '@spume/io/internal';
import type { Path } from '@spume/schema';
import { AXES } from '../keys/axes.js';
import { MESH_UNIT, type ShapeInput } from '../keys/shape.js';
import type { Files } from './files.js';
import { likelyPlane, planeOf } from './mesh-plane.js';
import type { Placing } from './placing.js';
import { cutTo, drawnOut, partOf, placedTerrain, sectionOf, type PlacedTerrain } from './terrain.js';

type MeshInput = NonNullable<ShapeInput['mesh']>;

/** A sheet that shows this share of its area from the side stands upright. Half a cylinder shows 0.64. */
const FACING = 0.8;
/** In the kernel's radii: how far a duct and the wall at its end may reach. */
const DUCT = 3;

function nearestWay(vector: Point): Way {
  const sizes = vector.map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  return { axis, sign: Math.sign(vector[axis]) };
}

/** A sheet with a level rim may as well be a hull with no deck, or a house with no floor. A thickened plane is a plate. */
function isGround({ hasLevelRim, hasSteepRim, isFlat }: Ground, { use, isThickened }: Placing): boolean {
  if (use === 'body' || (isFlat && isThickened)) return false;
  return !hasLevelRim || (use === 'still' && !hasSteepRim);
}

/** Reads meshes and makes shapes of them. Each is repaired once, however often the case uses it. */
export class Meshes {
  /** By their paths in the case. */
  readonly #terrains = new Map<string, PlacedTerrain>();
  readonly #meshes: TriangleMesh[] = [];
  readonly #made = new Map<string, unknown>();

  constructor(
    private readonly dimensions: number,
    private readonly files: Files,
  ) {}

  get terrains(): PlacedTerrain[] {
    return [...this.#terrains]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .flatMap(([path, each]) => (path.startsWith('walls') ? each : []));
  }

  #once<T>(key: readonly unknown[], make: () => T): T {
    const text = JSON.stringify(key);
    if (!this.#made.has(text)) this.#made.set(text, make());
    return this.#made.get(text) as T;
  }

  /** The triangles of the mesh of the shape at a path, in the file's own unit. */
  triangles(file: string, path: Path): Promise<Float64Array | undefined> {
    return this.#once(['triangles', file], () => this.files.triangles([...path, 'mesh', 'file'], file));
  }

  #warn(path: Path, message: string): void {
    this.#once(['warning', message], () => this.files.findings.warn([...path, 'mesh', 'file'], message));
  }

  /** What is made of a mesh once. */
  #onceFor<T>(mesh: TriangleMesh, key: readonly unknown[], make: () => T): T {
    if (!this.#meshes.includes(mesh)) this.#meshes.push(mesh);
    return this.#once([this.#meshes.indexOf(mesh), ...key], make);
  }

  #groundOf(mesh: TriangleMesh, up: Way): Ground | undefined {
    return this.#onceFor(mesh, ['ground', up], () => mesh.ground(up));
  }

  #planeOf(mesh: TriangleMesh, input: MeshInput, path: Path, { room }: Placing): Plane | undefined {
    if (this.dimensions === 3) return undefined;
    if (input.section) return planeOf(input.section);
    const isSheet = (): boolean => this.#groundOf(mesh, { axis: 2, sign: 1 }) !== undefined;
    const { axis, isInDoubt } = likelyPlane(mesh, isSheet, room);
    const [taken, other] = [AXES[axis], AXES[3 - axis]];
    if (isInDoubt)
      this.#warn(
        path,
        `${input.file} could have y or z up. It is cut halfway along ${taken}, with ${other} up. Give "section": "${taken}" if that is right, or "section": "${other}" if ${taken} is up`,
      );
    return { axis };
  }

  #closed(mesh: TriangleMesh, input: MeshInput, path: Path, plane: Plane | undefined, couldBeGround: boolean): Shape {
    const { file, ground } = input;
    const advice = couldBeGround ? '. If it is terrain, give "ground": true' : '';
    if (mesh.openEdges > 0 && ground === undefined)
      this.#warn(
        path,
        `${file} has ${mesh.openEdges} open edges, so it is not watertight. Its holes are taken as closed${advice}`,
      );
    return this.#onceFor(mesh, ['body', plane], () => mesh.body(plane));
  }

  /** Terrain that was saved with another axis up would be closed into a thin lens. */
  #checkUpright(mesh: TriangleMesh, up: Way): void {
    for (const axis of [0, 1, 2].filter((other) => other !== up.axis)) {
      const sheet = this.#groundOf(mesh, { axis, sign: 1 });
      if (sheet && sheet.planShare > FACING && !sheet.isFlat && !sheet.hasLevelRim)
        throw new RangeError(
          `it is an open sheet that faces along its ${AXES[axis]}, and not up. If it is terrain, turn it with "degrees". To close it, give "ground": false`,
        );
    }
  }

  #shapeOf(mesh: TriangleMesh, input: MeshInput, path: Path, placing: Placing, plane: Plane | undefined): Shape {
    const { use, reach, room } = placing;
    if (input.sheet && !placing.isThickened)
      throw new RangeError('as a "sheet" it needs "thicken", for half its thickness');
    if (input.sheet) return mesh.sheet(plane);
    // In 2-D a sheet turns with its section, and the plan of terrain has z up.
    const ups = plane ? [plane.axis === 2 ? 1 : 2, 2].map((axis) => ({ axis, sign: 1 })) : [nearestWay(placing.up)];
    const up = ups.find((way) => input.ground !== false && this.#groundOf(mesh, way));
    const ground = up && this.#groundOf(mesh, up);
    if (!ground && input.ground)
      throw new RangeError('it is no open sheet when seen from above, so it cannot be "ground"');
    if (!plane && use === 'still' && input.ground === undefined && !ground) this.#checkUpright(mesh, ups[0]);
    if (!ground || !(input.ground ?? isGround(ground, placing)))
      return this.#closed(mesh, input, path, plane, ground !== undefined && use !== 'body');
    if (ground.holes > 0)
      this.#warn(
        path,
        `${input.file} is taken as ground, with ${ground.holes === 1 ? 'its hole' : `its ${ground.holes} holes`} covered over`,
      );

    const [{ min, max }, shown] = [mesh.bounds, plane ? 1 : up.axis];
    const [lowest, highest] = up.sign > 0 ? [min[up.axis], max[up.axis]] : [max[up.axis], min[up.axis]];
    if (use === 'container' && up.axis !== plane?.axis) {
      // What it holds is the ground of a world that is upside down, as far as the sheet's highest point.
      const over = (this.#groundOf(mesh, { ...up, sign: -up.sign }) as Ground).shape(highest, plane);
      const around = grown(over.bounds, 4 * reach);
      const lid =
        up.sign > 0
          ? { ...around, max: around.max.with(shown, highest) }
          : { ...around, min: around.min.with(shown, highest) };
      return intersection([over, box(lid)]);
    }
    const floors = room ? [room.min[shown], room.max[shown]].map((level) => up.sign * level) : [];
    return ground.shape(up.sign * Math.min(up.sign * lowest - reach, ...floors), plane);
  }

  async #ofMesh(input: MeshInput, path: Path, placing: Placing): Promise<Shape | undefined> {
    const { file, units = MESH_UNIT } = input;
    if (input.heightUnits) throw new RangeError('it is no file of terrain, so it takes no "heightUnits"');
    if (isStepFile(file) && input.units)
      throw new RangeError('a STEP file names its own unit, so leave out "units". "scale" changes its size');
    const triangles = await this.triangles(file, path);
    if (!triangles) return undefined;
    const { TriangleMesh } = await import('@spume/geometry/mesh');
    const mesh = this.#once(
      ['mesh', file, units],
      () => new TriangleMesh(triangles.map((x) => x * TERRAIN_UNITS[units])),
    );
    return this.#shapeOf(mesh, input, path, placing, this.#planeOf(mesh, input, path, placing));
  }

  async #ofTerrain(input: MeshInput, path: Path, placing: Placing): Promise<Shape | undefined> {
    const [{ file, units }, { window, ducted, reach, spacing, use }] = [input, placing];
    const hasUnit = units !== undefined;
    const terrain = await this.#once(['terrain', file, hasUnit], () =>
      this.files.terrain([...path, 'mesh', 'file'], file, hasUnit),
    );
    if (!terrain) return undefined;
    const { TriangleMesh } = await import('@spume/geometry/mesh');
    const plane = this.dimensions === 2 ? sectionOf(terrain, input) : undefined;
    const mesh = await this.#once(['part', input, window, reach, spacing], async () => {
      const { triangles, warnings } = await partOf(terrain, input, placing, plane);
      for (const warning of warnings) this.#warn(path, warning);
      return new TriangleMesh(triangles);
    });
    this.#terrains.set(path.join(), placedTerrain(terrain, input, placing, mesh.bounds));
    const shape = this.#shapeOf(mesh, { ground: true, ...input }, path, placing, plane);
    if (!window || use === 'container') return shape;
    const axes = plane?.axis === 2 ? 2 : this.dimensions - 1;
    return ducted
      ? cutTo(drawnOut(shape, ducted, axes, DUCT * reach), grown(window, DUCT * reach), axes)
      : cutTo(shape, grown(window, reach), axes);
  }

  /** The shape of the mesh at a path. One that cannot be built is refused, and gives nothing. */
  async shape(input: MeshInput, path: Path, placing: Placing): Promise<Shape | undefined> {
    const { file } = input;
    try {
      return await (isTerrainFile(file) ? this.#ofTerrain(input, path, placing) : this.#ofMesh(input, path, placing));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      const message = `${file}: ${error.message}`;
      return this.#once(['refusal', message], () => this.files.findings.refuse([...path, 'mesh', 'file'], message));
    }
  }
}

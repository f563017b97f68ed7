import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Setup } from '@spume/cases';
import { frameFieldsOf, liquidIn, restOfFrame, type SensedWalls } from '@spume/cases/internal';
import { FLUID, WALL, type Particles } from '@spume/core';
import { writeVtkFrame, writeVtkSurface, type FrameEntry } from '@spume/io/unchecked';
import { FILES, frameFile, FRAMES, pieceFiles, restFileOf, vtkPieces, type FrameKind } from '@spume/io/internal';
import { freeSurface } from '@spume/measure';
import { withFiles } from '../exit.js';
import { Collection } from './collection.js';
import { framesFrom } from './folder.js';
import { writeRest } from './rests.js';
import { currentFile, discardResult } from './stand-ins.js';
import { byFirst, flush, writeWhole, type Content } from './write.js';

/** A frame's time, and how many ranks wrote it. */
export interface FrameRecord {
  readonly time: number;
  readonly pieces: number;
}

/** A run's VTK files. Each rank writes its own particles, and the first all else. */
export class Frames {
  records: FrameRecord[] = [];
  readonly #collections: ReadonlyMap<FrameKind, Collection>;
  /** This rank's files that may not be on the disk yet. */
  #unflushed: string[] = [];

  constructor(
    private readonly folder: string,
    private readonly setup: Setup,
    private readonly walls: SensedWalls | undefined,
  ) {
    const { description } = setup;
    const has = { particles: true, surface: description.output.surface, walls: walls !== undefined };
    const kinds = (['particles', 'surface', 'walls'] as const).filter((kind) => has[kind]);
    this.#collections = new Map(kinds.map((kind) => [kind, new Collection(join(folder, FILES[kind]))]));
  }

  #fileOf(kind: FrameKind, number: number): string {
    return frameFile(kind, number, kind === 'particles' ? this.records[number].pieces : 1);
  }

  #write(file: string, content: Content): void {
    writeWhole(join(this.folder, file), content);
    this.#unflushed.push(file);
  }

  add(all: Particles, time: number, probed?: Particles): void {
    const [{ description, team }, walls, number] = [this.setup, this.walls, this.records.length];
    const [state, fields] = [
      { ...all, sets: { [FLUID]: all.sets[FLUID], [WALL]: all.sets[WALL] } },
      frameFieldsOf(this.setup),
    ];
    const pieces = pieceFiles(number, team.size);
    team.together(() => this.#write(pieces[team.rank], (write) => writeVtkFrame(state, fields, write)));
    if (probed)
      team.together(() =>
        this.#write(restFileOf(pieces[team.rank]), (write) => writeRest(restOfFrame(this.setup, probed, all), write)),
      );
    this.records.push({ time, pieces: team.size });
    byFirst(team, () => {
      if (team.size > 1)
        this.#write(
          this.#fileOf('particles', number),
          vtkPieces(
            state,
            fields,
            pieces.map((file) => posix.relative(FRAMES, file)),
          ),
        );
      if (description.output.surface)
        this.#write(this.#fileOf('surface', number), (write) =>
          writeVtkSurface(freeSurface(liquidIn(this.setup, all)), write),
        );
      if (walls)
        this.#write(this.#fileOf('walls', number), (write) =>
          writeVtkSurface(
            { ...walls.mesh, dimensions: 3, points: walls.mesh.pointsAt(all, time), values: walls.valuesIn(all) },
            write,
          ),
        );
      for (const [kind, collection] of this.#collections) collection.add(this.#entryOf(kind, number));
    });
  }

  #entryOf(kind: FrameKind, number: number): FrameEntry {
    return { time: this.records[number].time, file: this.#fileOf(kind, number) };
  }

  /** Stored results may have one file for walls that never move, which then serves each of their frames. */
  #storedEntryOf(kind: FrameKind, number: number): FrameEntry {
    const entry = this.#entryOf(kind, number);
    return kind === 'walls' && !existsSync(currentFile(join(this.folder, entry.file)))
      ? { ...entry, file: frameFile(kind, 0) }
      : entry;
  }

  /** Puts all of them safely on the disk. */
  settle(): void {
    this.setup.team.together(() => this.#unflushed.splice(0).forEach((file) => flush(join(this.folder, file))));
  }

  /** Drops all frames after some. */
  rewind(records: readonly FrameRecord[]): void {
    this.records = [...records];
    byFirst(this.setup.team, () => {
      for (const [kind, collection] of this.#collections)
        collection.reset(records.map((_, number) => this.#storedEntryOf(kind, number)));
      withFiles(`write to ${this.folder}`, () => {
        for (const file of framesFrom(this.folder, records.length)) discardResult(join(this.folder, file));
      });
    });
  }
}

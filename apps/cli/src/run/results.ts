import { closeSync, existsSync, mkdirSync, openSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { density, pressure, velocity, type Field, type Particles } from '@spume/core';
import { vtkCollection, writeVtkFrame, type FrameEntry } from '@spume/io';
import { withFiles } from '../exit.js';

export const FRAME_FIELDS: readonly Field[] = [velocity, density, pressure];
export const COLLECTION = 'particles.pvd';
export const SUMMARY = 'summary.json';

const FRAMES = 'frames';
const FRAME_NAME = /^particles-\d+\.vtp$/;

/** Moves an earlier run's files, and no others, into a numbered folder. */
function setAside(folder: string): string | undefined {
  const frames = readdirSync(join(folder, FRAMES)).filter((name) => FRAME_NAME.test(name));
  const files = [...frames.map((name) => join(FRAMES, name)), COLLECTION, SUMMARY].filter((file) =>
    existsSync(join(folder, file)),
  );
  if (files.length === 0) return undefined;
  let number = 1;
  while (existsSync(join(folder, `earlier-${number}`))) number++;
  const aside = join(folder, `earlier-${number}`);
  mkdirSync(join(aside, FRAMES), { recursive: true });
  for (const file of files) renameSync(join(folder, file), join(aside, file));
  return aside;
}

/** The folder of one run. Each file appears whole or not at all, so a run can be viewed as it goes. */
export class Results {
  readonly #frames: FrameEntry[] = [];

  /** Where the files of an earlier run in the same folder have gone, if there was one. */
  readonly earlier?: string;

  constructor(readonly folder: string) {
    this.earlier = withFiles(`write to ${folder}`, () => {
      mkdirSync(join(folder, FRAMES), { recursive: true });
      return setAside(folder);
    });
  }

  get frames(): number {
    return this.#frames.length;
  }

  writeFrame(particles: Particles, time: number): void {
    const file = `${FRAMES}/particles-${String(this.frames).padStart(5, '0')}.vtp`;
    this.#write(file, (write) => writeVtkFrame(particles, FRAME_FIELDS, write));
    this.#frames.push({ time, file });
    this.#write(COLLECTION, (write) => write(vtkCollection(this.#frames)));
  }

  writeSummary(summary: object): void {
    this.#write(SUMMARY, (write) => write(`${JSON.stringify(summary, null, 2)}\n`));
  }

  #write(name: string, produce: (write: (piece: string | Uint8Array) => void) => void): void {
    const path = join(this.folder, name);
    withFiles(`write ${path}`, () => {
      const file = openSync(`${path}.part`, 'w');
      try {
        produce((piece) => writeFileSync(file, piece));
      } finally {
        closeSync(file);
      }
      renameSync(`${path}.part`, path);
    });
  }
}

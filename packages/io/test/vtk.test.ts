import { createParticles, lattice, pressure, scalarField, velocity } from '@spume/core';
import { readVtkFrame, vtkCollection, writeVtkFrame } from '@spume/io';
import { frameArraysOf, framesOfCollection } from '@spume/io/internal';
import { expect, test } from 'vitest';

/** Reads the arrays of a file back by the offsets in its header. */
function roundTrip(particles, fields) {
  const pieces = [];
  writeVtkFrame(particles, fields, (bytes) => pieces.push(Buffer.from(bytes)));
  const file = Buffer.concat(pieces);
  const data = file.indexOf('"raw">_') + 7;
  const tags = file.toString('utf8', 0, data).matchAll(/type="(\w+)" Name="([^"]*)".*offset="(\d+)"/g);
  return Object.fromEntries(
    [...tags].map(([, type, name, offset]) => {
      const start = data + Number(offset) + 8;
      const bytes = Uint8Array.from(file.subarray(start, start + Number(file.readBigUInt64LE(start - 8))));
      return [name, [...new globalThis[`${type}Array`](bytes.buffer)]];
    }),
  );
}

test('a frame holds every set, with vectors padded to three and positions in double', () => {
  const particles = createParticles(2, {
    fluid: {
      position: [
        [1e6 + 0.001, 2],
        [3, 4],
      ],
      velocity: [
        [5, 6],
        [7, 8],
      ],
      pressure: [9, 10],
    },
    wall: { position: [[0, 1]], velocity: { uniform: [1, 2] } },
  });
  expect(roundTrip(particles, [velocity, pressure])).toEqual({
    position: [1e6 + 0.001, 2, 0, 3, 4, 0, 0, 1, 0],
    velocity: [5, 6, 0, 7, 8, 0, 1, 2, 0],
    pressure: [9, 10, NaN],
    set: [0, 0, 1],
    id: [0, 1, 0],
    connectivity: [0, 1, 2],
    offsets: [1, 2, 3],
  });
});

test('a large frame is whole across its pieces', () => {
  const arrays = roundTrip(createParticles(1, { fluid: { position: lattice([10_000], 1), pressure: (_, k) => k } }), [
    pressure,
  ]);
  expect([arrays.pressure, arrays.id]).toEqual(Array(2).fill([...Array(10_000).keys()]));
});

test('what is written is read back, and damage is named', () => {
  const particles = createParticles(2, {
    fluid: { position: lattice([70, 70], 1), pressure: (_, k) => k },
    wall: { position: [[0, 1]] },
  });
  const pieces = [];
  writeVtkFrame(particles, [pressure], (bytes) => pieces.push(Buffer.from(bytes)));
  const read = (file) => readVtkFrame((start, length) => file.subarray(start, start + length));
  expect(read(Buffer.concat(pieces)).right).toMatchObject(frameArraysOf(particles, [pressure]));
  expect(read(Buffer.concat(pieces).subarray(0, -99)).left).toBe('it has been cut short');
  expect(read(Buffer.from('no frame')).left).toBe('it has no array "position"');
  const frames = [{ time: 1e-7, file: 'a&"b".vtp' }];
  expect(framesOfCollection(vtkCollection(frames))).toEqual(frames);
});

test('names stay text', () => {
  const name = '<a & "b">';
  const particles = createParticles(1, { fluid: { position: [0], [name]: 1 } });
  expect(roundTrip(particles, [scalarField(name)])['&#60;a &#38; &#34;b&#34;&#62;']).toEqual([1]);
  expect(vtkCollection([{ time: 0.5, file: 'a&b.vtp' }])).toContain(
    '<DataSet timestep="0.5" part="0" file="a&#38;b.vtp"/>',
  );
});

import { createParticles } from '@spume/core';
import { readCheckpoint, writeCheckpoint } from '@spume/io';
import { checksumOf } from '@spume/io/internal';
import { expect, test } from 'vitest';
import { mutantsOf } from './fuzz.js';

const particles = createParticles(1, { fluid: { position: [0.1, 1e6 + 0.3], mass: 2 }, wall: { position: [] } });
const checkpoint = {
  notes: { name: 'houle à 3°' },
  snapshot: {
    steps: 7,
    particles: { ...particles, globals: { time: [0.3], limit: [Infinity] } },
    memo: { kind: 'test', parts: { order: Uint8Array.of(1, 2, 3) } },
  },
};
const pieces = [];
writeCheckpoint(checkpoint, (piece) => pieces.push(Buffer.from(piece)));
const file = Buffer.concat(pieces);

test('a checkpoint reads back whole', () => expect(readCheckpoint(file).right).toEqual(checkpoint));

test('any change to a checkpoint is found', () => {
  expect(mutantsOf(file).filter((mutant) => !mutant.equals(file) && !readCheckpoint(mutant).left)).toEqual([]);
});

test('a later format is refused by its number', () => {
  const later = Buffer.from(file);
  later.writeUInt32LE(2, 8);
  later.writeInt32LE(checksumOf(later.subarray(0, -4)), later.length - 4);
  expect(readCheckpoint(later).left).toContain('format 2');
});

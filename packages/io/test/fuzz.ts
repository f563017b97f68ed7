import fc from 'fast-check';

const PIECES = [
  '\n',
  '"',
  ',',
  ';',
  ' ',
  '-',
  '.',
  'e999',
  'NaN',
  '\0',
  '/',
  '\\',
  '\uFEFF',
  '9'.repeat(12),
  'f 1 2 9\n',
];

/** Copies of a file with pieces cut out, put in or overwritten. The same ones each time. */
export function mutantsOf(file, count = 1500) {
  const bytes = Buffer.from(file);
  const piece = fc.oneof(fc.constantFrom(...PIECES), fc.uint8Array({ maxLength: 4 }));
  const edit = fc.tuple(fc.noBias(fc.nat(bytes.length)), fc.constantFrom(0, 1, 4, 30, Infinity), piece);
  const apply = (all, [at, cut, added]) =>
    Buffer.concat([all.subarray(0, at), Buffer.from(added), all.subarray(at + cut)]);
  return fc
    .sample(fc.array(edit, { minLength: 1, maxLength: 3 }), { seed: 7, numRuns: count })
    .map((edits) => edits.reduce(apply, bytes));
}

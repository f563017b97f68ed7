// The one shader that runs between passes. It does in double precision all that the host would do there, from a tape of
// instructions: it folds totals, works out formulas of global fields, and decides whether the next launches run.
import { LANES, ShaderText, type Shader, type Slab, type Uniforms } from '../code/shader.js';
import { DOUBLES } from './doubles.js';
import { BASIC, type Basic } from './series.js';

/** The registers that tell how a tape stands. */
export const CONTROL = {
  /** The cause for which it has halted, or 0, and the last mark before that. */
  halt: 0,
  /** What a pass raised the alarm with, and whether it is skipping. */
  state: 1,
} as const;
/** The uniform word that is 1 while launches are to run. */
export const GO = 0;
/** The total in which a pass raises the alarm. */
export const ALARM = 0;

/** An instruction is four words: its number with `to`, and then `a`, `b` and `c`. `x` and `y` are the registers a and b. */
const ARITHMETIC: Readonly<Record<Basic, string>> = {
  add: 'parts = sumOf(x, y ^ vec2u(0u, select(0u, SIGN, op == op_sub)));',
  sub: '',
  mul: 'parts = productOf(x, y);',
  div: 'parts = quotientOf(x, y);',
  sqrt: 'parts = rootOf(x);',
  min: 'registers[to] = select(x, y, isOrdered & !isLess & !isEqual);',
  max: 'registers[to] = select(x, y, isOrdered & isLess);',
  neg: 'registers[to] = x ^ vec2u(0u, SIGN);',
  abs: 'registers[to] = sizeOf(x);',
  lt: 'registers[to] = truthOf(isOrdered & isLess);',
  le: 'registers[to] = truthOf(isOrdered & (isLess | isEqual));',
  eq: 'registers[to] = truthOf(isOrdered & isEqual);',
  select: 'registers[to] = select(y, registers[c], isZero(x));',
};

type Other = 'count' | 'store' | 'cubic' | 'publish' | 'put' | 'fold' | 'sum' | 'greatest' | Steering;
type Steering = 'haltIf' | 'haltOnAlarm' | 'mark' | 'skipUnless' | 'resume';

const OTHERS: Readonly<Record<Other, string>> = {
  count: 'parts = Parts(0u, 1085, vec2u(totals[c], 0u), false); totals[c] = 0u;',
  /** It halts for the cause c, unless that is 0, if the value is NaN. */
  store: 'registers[to] = x; halt.x = select(0u, c, isNan(x));',
  /** A cubic at y, whose coefficients start x after the register c. Its change within an interval needs only a single. */
  cubic: '',
  publish: 'uniforms[to] = toSingle(x);',
  put: 'uniforms[to] = c;',
  /** The c parts of a sum, from the total b on, have been folded into the total `to`. These come first. */
  fold: '',
  sum: 'registers[to] = fromSingle(totals[c]);',
  greatest:
    'let rank = max(totals[c], 0x7fffffu); registers[to] = fromSingle(select(~rank, rank ^ SIGN, rank >= SIGN)); totals[c] = 0u;',
  haltIf: 'halt.x = select(c, 0u, isZero(x));',
  haltOnAlarm: `state.x = totals[${ALARM}]; halt.x = select(0u, c, state.x != 0u);`,
  mark: 'halt.y = c;',
  skipUnless: 'state.y = u32(isZero(x) | isNan(x) | (x.y >= SIGN));',
  resume: 'state.y = 0u;',
};

export type Instruction = Basic | Other;
const INSTRUCTIONS = [...BASIC, ...Object.keys(OTHERS)] as Instruction[];
/** Those that give `parts`, which are then rounded. */
const ROUNDED: readonly Instruction[] = ['add', 'sub', 'cubic', 'mul', 'div', 'sqrt', 'count'];

export const encoded = (name: Instruction, to: number, a: number = 0, b: number = 0, c: number = 0): number[] => [
  32 * to + INSTRUCTIONS.indexOf(name),
  a,
  b,
  c,
];

/** The totals that a fold needs: its result, and one for each lane. */
export const FOLD_WORDS: number = 1 + LANES;

/** Every lane takes a share of each sum, and then one lane adds up each. The order is fixed. */
const FOLDS = `
  let first = given[0].x / 4u;
  let end = given[0].y / 4u;
  var folds = first;
  for (; folds < end && (tape[folds].x & 31u) == op_fold; folds++) {
    let fold = tape[folds];
    var sum = 0f;
    for (var k = lane; k < fold.w; k += ${LANES}u) { sum += bitcast<f32>(totals[fold.z + k]); }
    totals[(fold.x >> 5u) + 1u + lane] = bitcast<u32>(sum);
  }
  storageBarrier();
  for (var at = first + lane; at < folds; at += ${LANES}u) {
    let to = tape[at].x >> 5u;
    var sum = 0f;
    for (var k = 1u; k <= min(${LANES}u, tape[at].w); k++) { sum += bitcast<f32>(totals[to + k]); }
    totals[to] = bitcast<u32>(sum);
  }
  storageBarrier();`;

/** Does the instruction `op`, given the code of each. */
function executed(codes: Readonly<Partial<Record<Instruction, string>>>): string {
  const cases = Object.entries(codes).flatMap(([name, code]) =>
    code ? `      case ${name === 'add' ? 'op_add, op_sub, op_cubic' : `op_${name}`}: { ${code} }` : [],
  );
  return `
    let isOrdered = !isNan(x) & !isNan(y);
    let isLess = below(rankOf(x), rankOf(y));
    let isEqual = all(rankOf(x) == rankOf(y));
    var parts: Parts;
    switch (op) {
${cases.join('\n')}
      default: {}
    }
    if (${ROUNDED.map((name) => `op == op_${name}`).join(' || ')}) { registers[to] = rounded(parts); }`;
}

export const ARITHMETIC_IN_WAVES: string = executed({ ...ARITHMETIC, store: 'registers[to] = x;' });
export const INSTRUCTION_SET: string = INSTRUCTIONS.map((name, k) => `const op_${name} = ${k}u;`).join('\n') + DOUBLES;

const INTERPRETER = `
  if (lane != 0u) { return; }
  var halt = registers[${CONTROL.halt}];
  var state = registers[${CONTROL.state}];
  for (var at = folds; at < end && halt.x == 0u; at++) {
    let op = tape[at].x & 31u;
    if (state.y != 0u && op != op_resume) { continue; }
    let to = tape[at].x >> 5u;
    var x = registers[tape[at].y];
    var y = registers[tape[at].z];
    let c = tape[at].w;
    if (op == op_cubic) {
      let start = c + u32(singleOf(x));
      var change = 0f;
      for (var power = 3u; power > 0u; power--) { change = (change + singleOf(registers[start + power])) * singleOf(y); }
      x = registers[start];
      y = fromSingle(bitcast<u32>(change));
    }${executed({ ...ARITHMETIC, ...OTHERS })}
  }
  registers[${CONTROL.halt}] = halt;
  registers[${CONTROL.state}] = state;
  uniforms[${GO}] = u32((halt.x | state.y) == 0u);`;

export function interpreterShader(
  slabs: Readonly<Record<'tape' | 'registers' | 'totals', Slab>>,
  uniforms: Uniforms,
): Shader {
  const text = new ShaderText('the conductor', uniforms);
  text.reads(slabs.tape, 'vec4u', 'tape');
  text.writes(slabs.registers, 'vec2u', 'registers');
  text.writes(slabs.totals, 'u32', 'totals');
  text.writes(uniforms.slab, 'u32', 'uniforms');
  text.include(INSTRUCTION_SET);
  text.emit(FOLDS + INTERPRETER);
  return text.shader();
}

// WGSL has no doubles, and the time needs them. These are IEEE 754's, in whole numbers, so they give the host's own bits
// on any device. Only a number under 2⁻¹⁰²² differs: it counts as zero.

/** 64 bits are a vec2u, low word first. */
const LONGS = `
fn plus(a: vec2u, b: vec2u) -> vec2u { let low = a.x + b.x; return vec2u(low, a.y + b.y + u32(low < a.x)); }
fn minus(a: vec2u, b: vec2u) -> vec2u { return vec2u(a.x - b.x, a.y - b.y - u32(a.x < b.x)); }
fn below(a: vec2u, b: vec2u) -> bool { return (a.y < b.y) | ((a.y == b.y) & (a.x < b.x)); }
fn isNil(a: vec2u) -> bool { return (a.x | a.y) == 0u; }
fn raised(a: vec2u, n: u32) -> vec2u {
  let k = n & 31u;
  return select(vec2u(a.x << k, (a.y << k) | ((a.x >> 1u) >> (31u - k))), vec2u(0u, a.x << k), n >= 32u);
}
fn lowered(a: vec2u, n: u32) -> vec2u {
  let k = n & 31u;
  return select(vec2u((a.x >> k) | ((a.y << 1u) << (31u - k)), a.y >> k), vec2u(a.y >> k, 0u), n >= 32u);
}
// The last bit is set if any was lost, which is all that rounding needs of them.
fn sticky(a: vec2u, lost: vec2u) -> vec2u { return vec2u(a.x | u32(!isNil(lost)), a.y); }
fn loweredSticky(a: vec2u, n: u32) -> vec2u {
  let kept = lowered(a, min(n, 63u));
  return sticky(kept, minus(a, raised(kept, min(n, 63u))));
}
fn widely(a: u32, b: u32) -> vec2u {
  let x = vec2u(a & 0xffffu, a >> 16u);
  let y = vec2u(b & 0xffffu, b >> 16u);
  return plus(vec2u(x.x * y.x, x.y * y.y), raised(plus(vec2u(x.x * y.y, 0u), vec2u(x.y * y.x, 0u)), 16u));
}`;

/** A result is first found as ± digits · 2^(exponent − 1085), and is rounded in one place. */
const PARTS = `
const SIGN = 0x80000000u;
const INFINITE = 0x7ff00000u;
const UNIT = vec2u(0u, 0x3ff00000u);
const UNDEFINED = vec2u(0u, 0x7ff80000u);
struct Parts { sign: u32, exponent: i32, digits: vec2u, isUndefined: bool }
fn sizeOf(x: vec2u) -> vec2u { return vec2u(x.x, x.y & ~SIGN); }
fn isNan(x: vec2u) -> bool { return below(vec2u(0u, INFINITE), sizeOf(x)); }
fn isZero(x: vec2u) -> bool { return (x.y & INFINITE) == 0u; }
fn isEndless(x: vec2u) -> bool { return (x.y & INFINITE) == INFINITE; }
// An infinity gets an exponent that no operation brings back into range.
fn partsOf(x: vec2u) -> Parts {
  let digits = raised(vec2u(x.x, (x.y & 0xfffffu) | 0x100000u), 10u);
  let exponent = select(i32((x.y & INFINITE) >> 20u), 100000, isEndless(x));
  return Parts(x.y & SIGN, exponent, select(digits, vec2u(), isZero(x)), isNan(x));
}
fn rounded(x: Parts) -> vec2u {
  let zeros = select(countLeadingZeros(x.digits.y), 32u + countLeadingZeros(x.digits.x), x.digits.y == 0u);
  let level = select(raised(x.digits, zeros - 1u), sticky(lowered(x.digits, 1u), vec2u(x.digits.x & 1u, 0u)), zeros == 0u);
  let digits = lowered(plus(level, vec2u(0x1ffu + ((level.x >> 10u) & 1u), 0u)), 10u);
  let exponent = x.exponent + 1 - i32(zeros) + i32(digits.y >> 21u);
  var bits = vec2u(digits.x, (digits.y & 0xfffffu) | (u32(exponent) << 20u));
  bits = select(bits, vec2u(0u, INFINITE), exponent >= 2047);
  bits = select(bits, vec2u(), (exponent <= 0) | (zeros == 64u));
  return select(vec2u(bits.x, bits.y | x.sign), UNDEFINED, x.isUndefined);
}`;

const ARITHMETIC = `
fn sumOf(a: vec2u, b: vec2u) -> Parts {
  let swaps = below(sizeOf(a), sizeOf(b));
  let x = partsOf(select(a, b, swaps));
  let y = partsOf(select(b, a, swaps));
  let lesser = loweredSticky(y.digits, u32(x.exponent - y.exponent));
  let cancels = x.sign != y.sign;
  let digits = select(plus(x.digits, lesser), minus(x.digits, lesser), cancels);
  let isUndefined = x.isUndefined | (cancels & isEndless(a) & isEndless(b));
  return Parts(select(x.sign, 0u, cancels & isNil(digits)), x.exponent, digits, isUndefined);
}
fn productOf(a: vec2u, b: vec2u) -> Parts {
  let x = partsOf(a);
  let y = partsOf(b);
  let low = widely(x.digits.x, y.digits.x);
  let middle = plus(plus(widely(x.digits.x, y.digits.y), widely(x.digits.y, y.digits.x)), vec2u(low.y, 0u));
  let digits = sticky(plus(widely(x.digits.y, y.digits.y), vec2u(middle.y, 0u)), vec2u(low.x, middle.x));
  let isUndefined = x.isUndefined | y.isUndefined | ((isEndless(a) | isEndless(b)) & isNil(digits));
  return Parts(x.sign ^ y.sign, x.exponent + y.exponent - 1021, digits, isUndefined);
}
fn quotientOf(a: vec2u, b: vec2u) -> Parts {
  let x = partsOf(a);
  let y = partsOf(b);
  var rest = x.digits;
  var digits = vec2u();
  for (var k = 0; k < 57; k++) {
    let fits = !below(rest, y.digits);
    rest = raised(select(rest, minus(rest, y.digits), fits), 1u);
    digits = raised(digits, 1u) | vec2u(u32(fits), 0u);
  }
  let isUndefined = x.isUndefined | y.isUndefined | (isZero(a) & isZero(b)) | (isEndless(a) & isEndless(b));
  let exponent = select(x.exponent - y.exponent + 1029, 100000, isZero(b));
  return Parts(x.sign ^ y.sign, exponent, sticky(digits, rest), isUndefined);
}
fn rootOf(a: vec2u) -> Parts {
  let x = partsOf(a);
  let power = x.exponent - 1023;
  var rest = lowered(x.digits, 2u - u32(power & 1));
  var digits = vec2u();
  for (var k = 60u; k > 4u; k--) {
    let bit = raised(vec2u(1u, 0u), k);
    let trial = plus(raised(digits, 1u), bit);
    let fits = !below(rest, trial);
    rest = raised(select(rest, minus(rest, trial), fits), 1u);
    digits = select(digits, digits | bit, fits);
  }
  return Parts(x.sign, (power >> 1u) + 1025, sticky(digits, rest), x.isUndefined | ((x.sign != 0u) & !isZero(a)));
}
// Whole numbers in the order of the doubles.
fn rankOf(x: vec2u) -> vec2u {
  let size = select(sizeOf(x), vec2u(), isZero(x));
  return select(plus(vec2u(0u, SIGN), size), minus(vec2u(0u, SIGN), size), x.y >= SIGN);
}
fn truthOf(holds: bool) -> vec2u { return select(vec2u(), UNIT, holds); }`;

/** A single's subnormal numbers count as zero, as they may anywhere on a GPU. */
const SINGLES = `
fn fromSingle(bits: u32) -> vec2u {
  let exponent = (bits >> 23u) & 0xffu;
  let wide = select(exponent + 896u, 2047u, exponent == 255u);
  let size = vec2u(bits << 29u, (wide << 20u) | ((bits & 0x7fffffu) >> 3u));
  return select(size, vec2u(), exponent == 0u) | vec2u(0u, bits & SIGN);
}
fn toSingle(x: vec2u) -> u32 {
  let exponent = i32((x.y & INFINITE) >> 20u) - 896;
  let cut = (u32(exponent) << 23u) | ((x.y & 0xfffffu) << 3u) | (x.x >> 29u);
  var bits = cut + u32((x.x & 0x1fffffffu) + (cut & 1u) > 0x10000000u);
  bits = select(select(bits, 0x7f800000u, exponent >= 255), 0u, exponent <= 0);
  return select(bits | (x.y & SIGN), 0x7fc00000u, isNan(x));
}
fn singleOf(x: vec2u) -> f32 { return bitcast<f32>(toSingle(x)); }`;

export const DOUBLES: string = LONGS + PARTS + ARITHMETIC + SINGLES;

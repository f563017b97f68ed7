// What the threads of a workgroup do together. All of them must make each call.
import { LANES } from './shader.js';

/** In a fixed order, so that a device repeats its own bits. Only lane 0 gets the sums. */
export const GROUP_SUMS: string = `var<workgroup> partSums: array<vec4f, ${LANES}>;
fn groupSums(lane: u32, own: vec4f) -> vec4f {
  partSums[lane] = own;
  workgroupBarrier();
  var sums = vec4f();
  if (lane < 8u) {
    for (var k = lane; k < ${LANES}u; k += 8u) { sums += partSums[k]; }
    partSums[lane] = sums;
  }
  workgroupBarrier();
  if (lane == 0u) {
    for (var k = 1u; k < 8u; k++) { sums += partSums[k]; }
  }
  workgroupBarrier();
  return sums;
}`;

/** The sum over the lanes up to each one, itself included. Hillis and Steele (1986), Commun. ACM 29, 1170. */
export const RUNNING_COUNT: string = `var<workgroup> partCounts: array<u32, ${LANES}>;
fn runningCount(lane: u32, own: u32) -> u32 {
  var count = own;
  for (var stride = 1u; stride < ${LANES}u; stride *= 2u) {
    partCounts[lane] = count;
    workgroupBarrier();
    if (lane >= stride) { count += partCounts[lane - stride]; }
    workgroupBarrier();
  }
  return count;
}`;

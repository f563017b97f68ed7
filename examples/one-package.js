// One package, on plain numbers: a kernel's values on a lattice should add up to 1.
import { wendlandC2 } from '@spume/kernels';

const spacing = 0.01;
const h = 2 * spacing;
let total = 0;
for (let x = -4; x <= 4; x++) {
  for (let y = -4; y <= 4; y++) total += wendlandC2.value(Math.hypot(x, y) * spacing, h, 2) * spacing ** 2;
}
console.log(JSON.stringify({ peak: wendlandC2.value(0, h, 2), total }));

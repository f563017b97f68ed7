export { automatic, type Automatic } from './automatic.js';
export { gpu, type GpuBackend, type GpuOptions } from './backend.js';
export { GpuError } from './error.js';

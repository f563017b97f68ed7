export { cpu, type CpuBackend, type CpuOptions } from './backend.js';

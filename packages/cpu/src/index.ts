export { cpu, MOST_THREADS, type CpuBackend, type CpuOptions } from './backend.js';

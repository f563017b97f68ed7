import { fileURLToPath } from 'node:url';

/** The folder of the C++ solver and its cases. */
export const BASELINE: string = fileURLToPath(new URL('../baseline/', import.meta.url));

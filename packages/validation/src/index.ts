export { TableError } from './tables.js';
export { runValidation, type Context, type Result, type ValidationCase } from './validation-case.js';
import type { ValidationCase } from './validation-case.js';
export const validationCases: readonly ValidationCase[] = [];

export * from './format.js';
export { suggestion } from './messages.js';
export { parsedBy } from './parse.js';
export * from './parts.js';
export * from './problem.js';
export { table } from './table.js';

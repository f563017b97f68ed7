export { suggestion } from './messages.js';
export { parsedBy } from './parse.js';
export * from './parts.js';
export * from './problem.js';

// Every kind of wall that a case can name.
export { adami } from './adami.js';
export { dynamic } from './dynamic.js';
export { ghost } from './ghost.js';
export { mdbc } from './mdbc.js';
export { mirror } from './mirror.js';
export { multiNode } from './multi-node.js';

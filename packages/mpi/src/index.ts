export { mpi, type Balance, type MpiOptions } from './backend.js';
export { MpiError } from './link/launch.js';
export { connect, RankFailure, type Traffic, type World } from './link/world.js';

import { describe } from 'vitest';
import { lacksDriver, openNode } from './places.js';
import { gpuSuite } from './suite.js';

describe.skipIf(lacksDriver())('webgpu in Node', () => gpuSuite('webgpu', 1, openNode));

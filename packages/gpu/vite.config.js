// gpu.js goes into the package. As a dependency it would have every user compile its native "gl", which nothing here uses.
import { defineConfig } from 'vite';

export default defineConfig({
  build: {
    target: 'es2023',
    emptyOutDir: false,
    minify: false,
    license: { fileName: 'licences.md' },
    lib: { entry: 'src/webgl/device/gpu-js.ts', formats: ['es'], fileName: 'webgl/device/gpu-js' },
    rolldownOptions: { output: { chunkFileNames: 'bundled/gpu-js-library.js' } },
  },
});

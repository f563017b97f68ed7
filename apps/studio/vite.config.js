import { fileURLToPath } from 'node:url';
import { EXAMPLES } from '@spume/examples';
import { defineConfig } from 'vite';

export default defineConfig({
  // Relative addresses let any folder of any host serve the files.
  base: './',
  resolve: { alias: { '#examples': fileURLToPath(EXAMPLES).replace(/[\\/]$/, '') } },
  oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
  worker: { format: 'es' },
  server: { headers: { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' } },
  build: {
    target: 'es2023',
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1200,
    license: { fileName: 'licences.md' },
    // The assembler asks for Node's modules only where it finds itself in Node.
    rolldownOptions: { onLog: (level, log, show) => /externalized for browser/.test(log.message) || show(level, log) },
  },
});

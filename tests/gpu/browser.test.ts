import { describe, expect, test } from 'vitest';
import { lacksBrowser, openPage } from './places.js';
import { gpuSuite } from './suite.js';

describe.skipIf(lacksBrowser())('in Chromium', () => {
  describe('webgpu', () => gpuSuite('webgpu', 2, () => openPage('webgpu')));
  describe('webgl2', () => gpuSuite('webgl2', 3, () => openPage('webgl2')));

  test('a page with no GPU is told so, and runs on the cpu without loading gpu.js', async () => {
    const page = await openPage(undefined, ['--disable-gpu', '--disable-software-rasterizer', '--disable-3d-apis']);
    try {
      await expect(page.check('hostWork')).rejects.toThrow('There is no GPU adapter here. Use the cpu back end');
      expect(await page.check('automatic')).toEqual([
        'cpu',
        'cpu',
        expect.any(String),
        expect.stringContaining('no GPU adapter'),
      ]);
      const loaded = (await page.scripts()).join();
      expect([loaded.includes('wabt'), loaded.includes('gpu-browser')]).toEqual([true, false]);
    } finally {
      await page.close();
    }
  });
});

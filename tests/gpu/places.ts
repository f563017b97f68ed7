import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { build, preview } from 'vite';
import { lacks } from '../support/lacks.js';
import config from '../../vitest.config.js';

export const BROWSER = process.env.CHROMIUM ?? '/usr/bin/chromium';
/** The manifest of a card's Vulkan driver in `VULKAN_DRIVER` runs the tests in Node on that card. */
const DRIVER = process.env.VULKAN_DRIVER ?? '/usr/lib/chromium/vk_swiftshader_icd.json';
export const SOFTWARE_GPU = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--enable-unsafe-webgpu',
  '--use-webgpu-adapter=swiftshader',
];

export const lacksBrowser = () => lacks(BROWSER, 'The tests in a browser', 'chromium');
export const lacksDriver = () => lacks(DRIVER, 'The GPU tests in Node', 'chromium');
export const SOFTWARE_DRIVER = { VK_ICD_FILENAMES: DRIVER, XDG_RUNTIME_DIR: tmpdir() };

/** The checks, bundled as a user's app would be, in a page of headless Chromium. */
export async function openPage(mode, flags = SOFTWARE_GPU) {
  const outDir = mkdtempSync(join(tmpdir(), 'spume-page-'));
  const root = fileURLToPath(new URL('.', import.meta.url));
  const settings = {
    root,
    configFile: false,
    logLevel: 'error',
    resolve: config.resolve,
    build: { outDir, minify: false },
  };
  await build(settings);
  const server = await preview({ ...settings, preview: { host: '127.0.0.1', port: 0 } });
  const browser = await chromium.launch({
    executablePath: BROWSER,
    args: ['--no-sandbox', '--disable-gpu-watchdog', ...flags],
  });
  const page = await browser.newPage();
  await page.goto(server.resolvedUrls.local[0]);
  return {
    check: (...args) => page.evaluate((all) => globalThis.check(...all), [mode, ...args]),
    scripts: () => page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name)),
    async close() {
      await Promise.all([browser.close(), server.close()]);
      rmSync(outDir, { recursive: true });
    },
  };
}

export async function openNode() {
  Object.assign(process.env, SOFTWARE_DRIVER);
  const { check } = await import('./checks.js');
  return { check: (...args) => check('webgpu', ...args), close() {} };
}

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import type { Socket } from 'node:net';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import type { Bench, Figure, ServedStudio } from './bench.js';
import { runSpume } from './programs.js';

const CASES = ['dam-break-2d', 'flow-2d', 'flow-3d'];
const LAPTOP = { width: 1366, height: 768 };
/** Milliseconds between the page's looks at its own clock. */
const TICK = 20;

async function startBrowser(): Promise<Browser | undefined> {
  const executablePath = process.env.CHROMIUM ?? '/usr/bin/chromium';
  const driver = await import('playwright-core').catch(() => undefined);
  if (driver && existsSync(executablePath))
    return driver.chromium.launch({ executablePath, args: ['--enable-unsafe-swiftshader'] });
  console.error(
    'The studio is not measured: that needs playwright-core, and Chromium at /usr/bin/chromium or $CHROMIUM.',
  );
  return undefined;
}

/** Waits for the case on a page to end. Gives its seconds on the clock, and the longest that the page was held up meanwhile. */
const watch = (page: Page): Promise<{ seconds: number; heldUp: number }> =>
  page.evaluate(async (tick) => {
    let heldUp = 0;
    for (;;) {
      const before = performance.now();
      await new Promise((resolve) => setTimeout(resolve, tick));
      const { steps, seconds } = document.querySelector<HTMLElement>('.facts')?.dataset ?? {};
      if (Number(steps) > 0) heldUp = Math.max(heldUp, performance.now() - before - tick);
      if (document.querySelector('.stop') || document.querySelector('progress')?.value === 1)
        return { seconds: Number(seconds), heldUp };
    }
  }, TICK);

/** Bytes are counted at the server, since a page does not see what its workers fetch. */
async function firstDownload(page: Page, { url, server }: ServedStudio): Promise<Figure[]> {
  const sockets: Socket[] = [];
  server.on('connection', (socket) => sockets.push(socket));
  await page.goto(url);
  await page.locator('.facts:not([data-steps="0"])').waitFor();
  const seconds = await page.evaluate(() => performance.now() / 1000);
  const bytes = sockets.reduce((sum, { bytesWritten }) => sum + bytesWritten, 0);
  return [
    { case: 'studio', metric: 'MB downloaded for the first moving picture', value: bytes / 1e6, atMost: 1 },
    { case: 'studio', metric: 'seconds until then', value: seconds },
  ];
}

/** The page's time on the clock, with its pictures and plots, against the command's time for stepping alone. Both use every core. */
export async function measureStudio(bench: Bench): Promise<Figure[]> {
  const { folder, steps } = bench;
  const browser = await startBrowser();
  if (!browser) return [];
  const studio = await bench.host.serveStudio();
  const onPage = async <T>(work: (page: Page) => Promise<T>): Promise<T> => {
    const page = await browser.newPage({ viewport: LAPTOP });
    return work(page).finally(() => page.close());
  };
  try {
    const figures = await onPage((page) => firstDownload(page, studio));
    for (const name of CASES) {
      const [file, keys] = [
        join(folder, `${name}.json`),
        JSON.parse(readFileSync(bench.host.cases.get(name) as string, 'utf8')),
      ];
      writeFileSync(file, JSON.stringify(steps ? { ...keys, time: { steps } } : keys));
      const { seconds, heldUp } = await onPage(async (page) => {
        await page.goto(`${studio.url}#gallery`);
        await page.locator('input[name=files]').setInputFiles(file);
        return watch(page);
      });
      const value = runSpume(bench, file, {}).seconds / seconds;
      figures.push(
        { case: 'studio', metric: `speed of the page over that of the command, ${name}`, value, atLeast: 0.7 },
        { case: 'studio', metric: `longest that the page is held up, ms, ${name}`, value: heldUp, atMost: 200 },
      );
    }
    return figures;
  } finally {
    studio.close();
    await browser.close();
  }
}

// Runs the gallery's cases in Chromium, and saves a picture of each. Name some to take only those.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { preview, runnerImport } from 'vite';

const SIZE = { width: 480, height: 300 };
const pathOf = (file) => fileURLToPath(new URL(`../${file}`, import.meta.url));

const { EXHIBITS } = (await runnerImport(pathOf('src/gallery/catalogue.ts'), { configFile: false })).module;
const server = await preview({ root: pathOf(''), preview: { host: '127.0.0.1', port: 0 } });
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium',
  args: ['--enable-unsafe-swiftshader'],
});
const names = process.argv.slice(2);

for (const { example, picturedAt } of EXHIBITS.filter((each) => names.length === 0 || names.includes(each.example))) {
  const page = await browser.newPage({ viewport: SIZE, deviceScaleFactor: 1.5 });
  await page.goto(`${server.resolvedUrls.local[0]}#example=${example}`);
  await page.addStyleTag({
    content: '.view { position: fixed; inset: -9% 0; z-index: 99 } .view > :not(canvas) { display: none }',
  });
  await page.waitForFunction((time) => document.querySelector('.time b')?.textContent >= time, picturedAt, {
    timeout: 0,
    polling: 50,
  });
  console.log(
    example,
    await page.locator('.facts').evaluate(({ dataset }) => `${Number(dataset.seconds).toFixed(0)} s`),
  );
  const png = (await page.screenshot()).toString('base64');
  const webp = await page.evaluate(async (letters) => {
    const image = Object.assign(new Image(), { src: `data:image/png;base64,${letters}` });
    await image.decode();
    const canvas = Object.assign(document.createElement('canvas'), { width: 600, height: 375 });
    Object.assign(canvas.getContext('2d'), { imageSmoothingQuality: 'high' }).drawImage(image, 0, 0, 600, 375);
    return canvas.toDataURL('image/webp', 0.8).split(',')[1];
  }, png);
  writeFileSync(pathOf(`src/gallery/pictures/${example}.webp`), Buffer.from(webp, 'base64'));
  await page.close();
}
await Promise.all([browser.close(), server.close()]);

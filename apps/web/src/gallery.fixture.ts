import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { write } from '@ductus/io-formats';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchBrowser, pointerOn } from '../../../scripts/browser.fixture.js';
import { serveGallery } from '../site.js';

const OUT = fileURLToPath(new URL('../../../out/', import.meta.url));
const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
mkdirSync(OUT, { recursive: true });
export const folder = mkdtempSync(join(OUT, 'gallery-'));
let server, browser;
beforeAll(async () => {
  [server, browser] = await Promise.all([serveGallery(join(folder, 'site'), 0), launchBrowser()]);
});
afterAll(async () => {
  await Promise.all([browser?.close(), server?.close()]);
  rmSync(folder, { recursive: true });
});

/** Writes data or text where the pages' code will look for it, and returns the path. */
export async function file(name, kind, data) {
  writeFileSync(join(folder, name), kind === 'text' ? data : await write({ kind, data }, { name }));
  return join(folder, name);
}

/** Opens a page with its sample analysed. The test fails if it throws or asks another host for anything. */
export async function open(job, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, ...options });
  const [url] = server.resolvedUrls.local;
  const [faults, requests] = [[], []];
  const questions = { asked: 0, answer: true };
  page.on('dialog', (dialog) => {
    Object.assign(questions, { asked: questions.asked + 1, last: dialog.message() });
    return questions.answer ? dialog.accept() : dialog.dismiss();
  });
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page
    .context()
    .on(
      'request',
      (request) =>
        /^(data|blob):/.test(request.url()) ||
        requests.push(`${request.method()} ${request.url()}`),
    );
  onTestFinished(async () => {
    await page.close();
    expect([...faults, ...requests.filter((request) => !request.startsWith(`GET ${url}`))]).toEqual(
      [],
    );
  });
  const settled = () => page.waitForSelector('.bench[aria-busy=false]', { timeout: 0 });
  const then =
    (act) =>
    async (...args) => {
      await act(...args);
      await settled();
    };
  await page.goto(`${url}#${job}`);
  await (job ? settled() : page.waitForSelector('.cards'));
  const figure = async (name) =>
    Number(
      await page
        .locator('.figures div', { has: page.getByText(name, { exact: true }) })
        .locator('data')
        .getAttribute('value'),
    );
  return {
    ...{ page, figure, settled, questions },
    fetched: () => requests.map((request) => request.slice(`GET ${url}`.length)),
    give: then((name, paths) => page.setInputFiles(`[type=file][name=${name}]`, paths)),
    choose: then((name, value) => page.selectOption(`select[name=${name}]`, value)),
    press: then((name) => page.getByRole('button', { name, exact: true }).first().click()),
    point: then((...args) => pointerOn(page, ...args)),
    /** Writes on the pad through `[x, y, ms]` in pixels, by that clock and not the machine's. */
    async writeOnPad(points) {
      await page.getByText('Write on a pad').click();
      const pad = page.getByRole('img', { name: 'Writing surface' });
      await pad.scrollIntoViewIfNeeded();
      const corner = await pad.boundingBox();
      const session = await page.context().newCDPSession(page);
      const start = Date.now() / 1000;
      for (const [i, [x, y, ms]] of points.entries()) {
        const isLast = i === points.length - 1;
        await session.send('Input.dispatchMouseEvent', {
          type: i === 0 ? 'mousePressed' : isLast ? 'mouseReleased' : 'mouseMoved',
          ...{ x: corner.x + x, y: corner.y + y, timestamp: start + ms / 1000 },
          ...{ button: 'left', buttons: Number(!isLast) },
        });
      }
      await page.getByRole('button', { name: 'written.json', exact: true }).waitFor();
      await settled();
    },
    type: then(async (label, text) => {
      const box = page.getByLabel(label).first();
      await box.fill(text);
      await box.press('Tab');
    }),
    fileSetting: then(async (input, label, text) => {
      const details = page.locator(`[data-settings=${input}]`);
      await details.evaluate((element) => (element.open = true));
      await details.getByLabel(label).fill(text);
      await page.keyboard.press('Tab');
    }),
    async saved(name) {
      const [download] = await Promise.all([
        page.waitForEvent('download'),
        page.getByRole('button', { name, exact: true }).click(),
      ]);
      await download.saveAs(join(folder, download.suggestedFilename()));
      return readFileSync(join(folder, download.suggestedFilename()), 'utf8');
    },
    /** Runs the lines that the page shows in Node, which must print the page's first figure. */
    async expectSameInNode() {
      expect(await page.locator('.fault').allTextContents()).toEqual([]);
      const code = await page.textContent('pre code');
      const { stdout } = await promisify(execFile)(
        process.execPath,
        ['--input-type=module', '--eval', code],
        { cwd: folder },
      );
      expect(Number(stdout)).toBeCloseTo(
        Number(await page.locator('.figures data').first().getAttribute('value')),
        5,
      );
    },
    async seriousViolations() {
      await page.evaluate(AXE);
      const { violations } = await page.evaluate('axe.run()');
      return violations
        .filter(({ impact }) => ['serious', 'critical'].includes(impact))
        .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
    },
  };
}

import { browserPage, pointerOn } from '../../../scripts/browser.fixture.js';

const open = browserPage(
  {
    widgets: '@ductus/widgets',
    core: '@ductus/core',
    fourier: '@ductus/image-forensics/fourier',
    forms: '@ductus/ink-forms',
  },
  '<body style="margin: 0">',
);

/** A page with one element, `it`, whose events are kept in `heard`. `props` is code. */
export async function mount(name, props) {
  const page = await open();
  await page.evaluate(`
    widgets.defineWidgets();
    var grey = (width, height, level) => ({ width, height, channels: 1, data: new Uint8Array(width * height).map((_, i) => level(i % width, Math.floor(i / width))) });
    var it = document.body.appendChild(Object.assign(document.createElement('ductus-${name}'), ${props}));
    var heard = {};
    for (const type of 'trace time select examination transform pairs profile shift lines masks template shoulders areas code correction'.split(' '))
      document.addEventListener('ductus-' + type, ({ detail }) => (heard[type] = detail));
    it.updateComplete`);
  const pixel = (canvas, across, down) =>
    page
      .locator(`canvas[aria-label="${canvas}"]`)
      .evaluate(
        (one, [u, v]) =>
          one.getContext('2d').getImageData(u * one.width, v * one.height, 1, 1).data[0],
        [across, down],
      );
  return {
    page,
    pixel,
    press: (text) => page.getByRole('button', { name: text, exact: true }).click(),
    point: (...args) => pointerOn(page, ...args),
  };
}

/** Draws through points given as shares of the page's canvas, with trusted pen events. */
export async function penStroke(page, points, { lift = true } = {}) {
  const box = await page.locator('canvas').first().boundingBox();
  const session = await page.context().newCDPSession(page);
  const send = (type, [u, v], buttons) =>
    session.send('Input.dispatchMouseEvent', {
      ...{ type, x: box.x + u * box.width, y: box.y + v * box.height, pointerType: 'pen' },
      ...{ button: 'left', buttons, clickCount: 1, force: buttons / 2 },
    });
  await send('mousePressed', points[0], 1);
  for (const point of points.slice(1)) await send('mouseMoved', point, 1);
  if (lift) await send('mouseReleased', points.at(-1), 0);
}

/** The red, green and blue at some shares of the page's canvas. */
export const colorAt = (page, u, v) =>
  page
    .locator('canvas')
    .first()
    .evaluate(
      (canvas, [x, y]) =>
        [
          ...canvas.getContext('2d').getImageData(x * canvas.width, y * canvas.height, 1, 1).data,
        ].slice(0, 3),
      [u, v],
    );

export const PATIENT = { timeout: 60_000 };

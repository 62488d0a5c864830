import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { read, readX3p, writeX3p } from '../index.js';
import { surfaces, text } from '../made-files.fixture.js';

const rounded = ({ heightsUm }) => Array.from(heightsUm, (height) => Number(height.toFixed(5)) + 0);
const surface = {
  width: 3,
  height: 2,
  spacingXUm: 2,
  spacingYUm: 4,
  heightsUm: Float64Array.of(1, 2, 3, 4, 5, 6),
  metadata: {},
};
const mainOf = (bytes) => new TextDecoder().decode(unzipSync(bytes)['main.xml']);

test.each(Object.keys(surfaces))(
  '%s gives µm and its missing point, and a cut file is an error',
  async (name) => {
    const { data } = await read(surfaces[name], { kind: 'surface' });
    expect(data).toMatchObject({ width: 3, height: 2, spacingXUm: 2, spacingYUm: 4 });
    expect(rounded(data)).toEqual([1, 2, 3, 4, NaN, 6]);
    await expect(read(surfaces[name].subarray(0, -7))).rejects.toThrow('cut off');
  },
);

function turned(matrix) {
  const entries = matrix.map((value, i) => [`r${1 + Math.floor(i / 3)}${1 + (i % 3)}`, value]);
  const rotation = `<Rotation>${entries.map(([name, value]) => `<${name}>${value}</${name}>`).join('')}</Rotation>`;
  const bytes = writeX3p(surface);
  const main = text(mainOf(bytes).replace('</Axes>', `${rotation}</Axes>`));
  return readX3p(
    zipSync({ 'main.xml': main, 'bindata/data.bin': unzipSync(bytes)['bindata/data.bin'] }),
  );
}

test("X3P's rotation is applied where it keeps the grid, and mentioned where it does not", () => {
  expect(rounded(turned([-1, 0, 0, 0, -1, 0, 0, 0, 1]).data)).toEqual([6, 5, 4, 3, 2, 1]);
  expect(rounded(turned([1, 0, 0, 0, -1, 0, 0, 0, -1]).data)).toEqual([-4, -5, -6, -1, -2, -3]);
  const quarter = turned([0, -1, 0, 1, 0, 0, 0, 0, 1]).data;
  expect([rounded(quarter), quarter.width, quarter.spacingXUm]).toEqual([[4, 1, 5, 2, 6, 3], 2, 4]);
  expect(turned([0.8, -0.6, 0, 0.6, 0.8, 0, 0, 0, 1]).warnings).toMatchObject([
    { code: 'rotation-ignored' },
  ]);
});

test('main.xml has a measurement record only with real dates, and none is lost', () => {
  const whole = {
    Date: '2020-01-02 03:04:05',
    CalibrationDate: '2019-01-01T00:00:00',
    'ProbingSystem.Type': 'NonContacting',
  };
  expect(mainOf(writeX3p({ ...surface, metadata: whole }))).toContain(
    '<Date>2020-01-02T03:04:05</Date>',
  );
  const partial = writeX3p({ ...surface, metadata: { Creator: 'lab' } });
  expect(mainOf(partial)).not.toContain('Record2');
  expect(readX3p(partial).data.metadata.Creator).toBe('lab');
});

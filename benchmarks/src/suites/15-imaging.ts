import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { seededRandom } from '@ductus/core';
import { fromRgb, gaussianBlur, toRgb } from '@ductus/imaging';
import { noiseImage, openCvPeer } from '../image-peers.js';
import { racePython } from '../python.js';
import { type Findings, race, type Result, type Suite } from '../race.js';

const [SIDE, SIGMA] = [2048, 4];

/** OpenCV has no Lab in 16 bits, so it goes through floats, as Ductus does. */
function raceLab(): Promise<Result[]> {
  const random = seededRandom(2);
  const data = new Uint16Array(3 * SIDE * SIDE).map(() => random.uniform(0, 2 ** 16));
  const image = { width: SIDE, height: SIDE, channels: 3 as const, data };
  return racePython(
    {
      name: 'Lab and back, 2048 x 2048, 16-bit RGB noise',
      ours: () => toRgb(fromRgb(image, { space: 'lab' }), { space: 'lab', depth: 'uint16' }),
    },
    {
      name: 'OpenCV',
      library: 'cv2',
      setup: `cv2.setNumThreads(1)
image = numpy.random.default_rng(2).integers(0, 65536, (${SIDE}, ${SIDE}, 3), numpy.uint16)
white = numpy.float32(65535)`,
      statement:
        '(cv2.cvtColor(cv2.cvtColor(image / white, cv2.COLOR_RGB2Lab), cv2.COLOR_Lab2RGB) * white + 0.5).astype(numpy.uint16)',
    },
  );
}

function largePage(): Pick<Findings, 'limits' | 'notes'> {
  const script = fileURLToPath(new URL('../page-memory.js', import.meta.url));
  const output = execFileSync(process.execPath, ['--expose-gc', script], { encoding: 'utf8' });
  const { settledMb, repeatedMb, peakMb, seconds } = JSON.parse(output);
  const times = Object.entries<number>(seconds).map(([name, time]) => `${name} ${time.toFixed(1)}`);
  const limits = [
    { name: 'Lab and back, a 600 dpi page (s)', value: seconds['Lab and back'], most: 2 },
    { name: 'peak memory over all operations on it (MB)', value: peakMb, most: 1500 },
  ];
  const notes = `Resident memory is ${settledMb.toFixed(0)} MB before and ${repeatedMb.toFixed(0)} MB after 1,000 rounds of OpenCV, blur, FFT and DTW calls.

A 600 dpi A4 page in 16-bit RGB (4961 x 7016) goes through these operations in one process, with garbage collected between them. In seconds: ${times.join('; ')}. Nearly half of Lab's time goes to filling 630 MB of new memory with its results, and on a busy machine it can take twice as long and miss its aim.`;
  return { limits, notes };
}

export const suite: Suite = {
  title: 'imaging',
  method: 'Through the public API, with copying and a new result array counted on both sides.',
  async run() {
    const random = seededRandom(1);
    const data = new Float32Array(SIDE * SIDE).map(() => random.uniform(0, 1));
    const peer = openCvPeer(SIDE, (cv, source, target) =>
      cv.GaussianBlur(source, target, { width: 0, height: 0 }, SIGMA, SIGMA, cv.BORDER_REFLECT),
    );
    const work = {
      name: 'Gaussian blur, 2048 x 2048, sigma 4, float32',
      ours: () => gaussianBlur({ width: SIDE, height: SIDE, channels: 1, data }, { sigma: SIGMA }),
    };
    const theirs = (): void => peer.run(data, new Float32Array(data.length));
    const result = await race({ ...work, peer: 'opencv-wasm', target: 3, theirs });
    peer.dispose();
    const native = await racePython(
      { ...work, target: 1.2 },
      {
        name: 'OpenCV',
        library: 'cv2',
        setup: `cv2.setNumThreads(1)\n${noiseImage(SIDE)}`,
        statement: `cv2.GaussianBlur(image, (0, 0), ${SIGMA})`,
      },
    );
    return { results: [result, ...native, ...(await raceLab())], ...largePage() };
  },
};

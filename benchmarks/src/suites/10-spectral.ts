import { seededRandom } from '@ductus/core';
import { createFft2d32, createFft32, createFft64, dtwDistance } from '@ductus/spectral';
import FFT from 'fft.js';
import { noiseImage, openCvPeer } from '../image-peers.js';
import { racePython } from '../python.js';
import { race, type Result, type Suite } from '../race.js';
import { warpingPeers } from '../warping-peers.js';

const [SIZE, SIDE] = [4096, 2048];

async function race2d(): Promise<Result[]> {
  const random = seededRandom(2);
  const image = new Float32Array(SIDE * SIDE).map(() => random.uniform(0, 1));
  const plan = await createFft2d32({ width: SIDE, height: SIDE });
  const bins = plan.allocate((SIDE + 2) * SIDE);
  const peer = openCvPeer(SIDE, (cv, source, target) => cv.dft(source, target, 0, 0));
  const work = {
    name: 'real 2-D FFT, 2048 x 2048, float32',
    ours: () => plan.forwardReal(image, bins),
  };
  const results = [
    await race({ ...work, peer: 'opencv-wasm', target: 2.5, theirs: () => peer.run(image, bins) }),
    ...(await racePython(
      { ...work, target: 1.2 },
      {
        name: 'SciPy',
        library: 'scipy',
        setup: `import scipy.fft\n${noiseImage(SIDE)}`,
        statement: 'scipy.fft.rfft2(image)',
      },
    )),
  ];
  plan.dispose();
  peer.dispose();
  return results;
}

async function raceWarping(): Promise<Result[]> {
  const random = seededRandom(3);
  const [a, b] = [0, 1].map(() =>
    Array.from({ length: 6 }, () => new Float64Array(500).map(() => random.normal())),
  );
  const ours = (): number => dtwDistance(a, b);
  const results = [];
  for (const [peer, theirs] of Object.entries(warpingPeers(a, b))) {
    if (!(Math.abs(theirs() - ours()) < 1e-9)) throw new Error(`${peer} gives another distance.`);
    results.push(
      await race({ name: 'DTW, 500 x 500 samples, 6 channels', peer, target: 3, ours, theirs }),
    );
  }
  return results;
}

export const suite: Suite = {
  title: 'spectral',
  method:
    'Through the public API, with copying counted. Plans and output arrays are reused on both sides. A quarter of the time of our 2-D FFT goes to copying the grid into and out of WebAssembly, which a native library is spared.',
  async run() {
    const random = seededRandom(1);
    const doubles = new Float64Array(SIZE).map(() => random.normal());
    const singles = Float32Array.from(doubles);
    const [plan64, plan32, peer] = [createFft64(SIZE), await createFft32(SIZE), new FFT(SIZE)];
    const [out64, out32, peerOut] = [
      plan64.allocate(SIZE + 2),
      plan32.allocate(SIZE + 2),
      new Float64Array(2 * SIZE),
    ];
    const against = { peer: 'fft.js', theirs: (): void => peer.realTransform(peerOut, doubles) };
    const results = [
      await race({
        name: 'real FFT, 4,096 points, float64',
        ...against,
        ours: () => plan64.forwardReal(doubles, out64),
      }),
      await race({
        name: 'real FFT, 4,096 points, float32',
        ...against,
        target: 5,
        ours: () => plan32.forwardReal(singles, out32),
      }),
    ];
    plan32.dispose();
    return { results: [...results, ...(await race2d()), ...(await raceWarping())] };
  },
};

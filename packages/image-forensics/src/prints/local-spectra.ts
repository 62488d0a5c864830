import { createFft2d32, type Fft2dPlan } from '@ductus/spectral';

/** At 500 dpi a window holds about three ridges: enough to show a direction, too few to bend much. */
export const WINDOW_PX = 32;
export const STEP_PX = 16;
const PITCH = WINDOW_PX / 2 + 1;
/** The spectrum of a real image is symmetric, so half of it is kept. */
export const BINS = WINDOW_PX * PITCH;

/** Used going in and coming out; its square sums to a constant over the overlapping windows. */
const taper = (i: number): number => Math.sin((Math.PI * (i + 0.5)) / WINDOW_PX);
const OVERLAP_GAIN = (WINDOW_PX / STEP_PX / 2) ** 2;

/** The frequency, in cycles per pixel, and direction, in radians with y down, of a bin of a window's spectrum. */
export function binPolar(bin: number): { frequency: number; angle: number } {
  const signed = (index: number): number =>
    (index < WINDOW_PX / 2 ? index : index - WINDOW_PX) / WINDOW_PX;
  const [u, v] = [(bin % PITCH) / WINDOW_PX, signed(Math.floor(bin / PITCH))];
  return { frequency: Math.hypot(u, v), angle: Math.atan2(v, u) };
}

/** Overlapping tapered windows over an image, numbered in rows; window (0, 0) is centred on its corner. */
export class LocalSpectra {
  readonly columns: number;
  readonly rows: number;
  private readonly values = new Float32Array(WINDOW_PX ** 2);
  private readonly weights = new Float32Array(WINDOW_PX ** 2).map(
    (_, i) => taper(i % WINDOW_PX) * taper(Math.floor(i / WINDOW_PX)),
  );

  private constructor(
    private readonly width: number,
    private readonly height: number,
    private readonly plan: Fft2dPlan<Float32Array>,
  ) {
    this.columns = Math.ceil(width / STEP_PX) + 1;
    this.rows = Math.ceil(height / STEP_PX) + 1;
  }

  static async create(width: number, height: number): Promise<LocalSpectra> {
    return new LocalSpectra(
      width,
      height,
      await createFft2d32({ width: WINDOW_PX, height: WINDOW_PX }),
    );
  }

  /** Visits the rows of a window that lie in the image, each as a run of pixels and of bins. */
  private eachRow(
    window: number,
    visit: (pixel: number, bin: number, count: number) => void,
  ): void {
    const left = (window % this.columns) * STEP_PX - WINDOW_PX / 2;
    const top = Math.floor(window / this.columns) * STEP_PX - WINDOW_PX / 2;
    const first = Math.max(0, left);
    const count = Math.min(this.width, left + WINDOW_PX) - first;
    for (let y = Math.max(0, top); y < Math.min(this.height, top + WINDOW_PX); y++)
      visit(y * this.width + first, (y - top) * WINDOW_PX + first - left, count);
  }

  /** The share of each window that a mask covers, by weight. */
  coverage(mask: Uint8Array): Float32Array {
    const { weights } = this;
    return new Float32Array(this.columns * this.rows).map((_, window) => {
      const sums = new Float64Array(2);
      this.eachRow(window, (pixel, bin, count) => {
        for (let i = 0; i < count; i++) sums[mask[pixel + i] ? 1 : 0] += weights[bin + i];
      });
      return sums[1] / (sums[0] + sums[1]) || 0;
    });
  }

  spectrum(image: Float32Array, window: number): Float32Array {
    const { weights, values } = this;
    values.fill(0);
    this.eachRow(window, (pixel, bin, count) => {
      for (let i = 0; i < count; i++) values[bin + i] = image[pixel + i] * weights[bin + i];
    });
    return this.plan.forwardReal(values);
  }

  /** Transforms a window's spectrum back and adds it to an image. */
  addTo(image: Float32Array, window: number, spectrum: Float32Array): void {
    const { weights } = this;
    const values = this.plan.inverseReal(spectrum, this.values);
    this.eachRow(window, (pixel, bin, count) => {
      for (let i = 0; i < count; i++)
        image[pixel + i] += (values[bin + i] * weights[bin + i]) / OVERLAP_GAIN;
    });
  }

  dispose(): void {
    this.plan.dispose();
  }
}

import { blurred, type Plane, planeOf, shrunk } from '@ductus/imaging/planes';
import { clamp, median, sum } from '@ductus/core';
import type { Candidate } from './peaks.js';

/** A wave's strength and phase are followed on blocks of this side. */
const BLOCK_PX = 12;
/** The narrowest window over which they may drift, in blocks. */
const NARROWEST = 1.5;
/** The mark's share of a fit is twice its unevenness in strength, and counts twice (Mallows' Cp), with a margin. */
const CAUTION = 6;
/** A background is at least this strong, in its weakest third, against its mean; a fingerprint's ridges are local. */
const LEAST_SPREAD = 0.68;
/** Where the cover is below this, as under the mark, a wave is held to what it is elsewhere. */
const DAMPING = 0.03;

/** The real and imaginary part of a wave's amplitude, by block. */
export type Envelope = Plane[];

/** Follows and removes single waves in the weighted part of a plane. */
export class WaveFitter {
  private readonly cover: Plane;
  private readonly windows: { sigma: number; cover: Float32Array }[] = [];

  constructor(private readonly weights: Plane) {
    const { width, height } = weights;
    const blocks = shrunk(weights, BLOCK_PX);
    const part = (at: number, side: number): number => Math.min(1, side / BLOCK_PX - at);
    this.cover = planeOf(blocks, (i, x, y) => blocks.data[i] * part(x, width) * part(y, height));
    const widest = Math.max(NARROWEST, Math.min(40, Math.max(blocks.width, blocks.height) / 2));
    for (let sigma = NARROWEST; sigma <= widest; sigma *= 1.7)
      this.windows.push({ sigma, cover: blurred(this.cover, sigma).data });
  }

  private carriers({ x, y }: Candidate): Float32Array[] {
    const { width, height } = this.weights;
    return [
      [x, width],
      [y, height],
    ].flatMap(([frequency, length]) =>
      [Math.cos, Math.sin].map((part) =>
        new Float32Array(length).map((_, i) => part(2 * Math.PI * frequency * i)),
      ),
    );
  }

  /** A wave's amplitude in each block, times the block's cover. */
  demodulate({ width, height, data }: Plane, peak: Candidate): Envelope {
    const [cosX, sinX, cosY, sinY] = this.carriers(peak);
    const [real, imaginary] = [planeOf(this.cover), planeOf(this.cover)];
    // A wave at the sampling limit is its own mirror image.
    const mirrored = (frequency: number, side: number): boolean =>
      Math.abs(2 * frequency - Math.round(2 * frequency)) * side < 2;
    const gain = (mirrored(peak.x, width) && mirrored(peak.y, height) ? 1 : 2) / BLOCK_PX ** 2;
    const weights = this.weights.data;
    for (let y = 0; y < height; y++) {
      let block = Math.floor(y / BLOCK_PX) * real.width;
      for (let left = 0; left < width; left += BLOCK_PX, block++) {
        let a = 0;
        let b = 0;
        for (let x = left, end = Math.min(width, left + BLOCK_PX); x < end; x++) {
          const value = data[y * width + x] * weights[y * width + x];
          a += value * cosX[x];
          b += value * sinX[x];
        }
        real.data[block] += gain * (a * cosY[y] - b * sinY[y]);
        imaginary.data[block] -= gain * (a * sinY[y] + b * cosY[y]);
      }
    }
    return [real, imaginary];
  }

  /** Whether a wave runs through the whole area. */
  isWidespread(raw: Envelope): boolean {
    const { sigma, cover } = this.windows[Math.min(1, this.windows.length - 1)];
    const [real, imaginary] = raw.map((part) => blurred(part, sigma));
    const strengths = real.data
      .map((value, i) => Math.sqrt(value ** 2 + imaginary.data[i] ** 2) / cover[i])
      .filter((_, i) => this.cover.data[i] > 0.1)
      .sort();
    const weakest = median(strengths.subarray(0, Math.ceil((2 * strengths.length) / 3)));
    return weakest * strengths.length > LEAST_SPREAD * sum(strengths);
  }

  /** The envelope of a wave that does not drift. */
  steady(raw: Envelope): Envelope {
    return raw.map((part) => {
      const level = sum(part.data) / sum(this.cover.data);
      return planeOf(part, () => level);
    });
  }

  /**
   * What to add to a wave's envelope, given what is left of it. Of several windows it takes the one
   * that removes most, less what that would take of the mark. The mark disturbs strength and phase
   * alike, while a stretched pattern drifts in phase only, so the strength's unevenness measures it.
   */
  correction(left: Envelope, envelope: Envelope, narrowestPx: number): Envelope {
    const cover = this.cover.data;
    const area = sum(cover);
    const raw = left.map((part, k) =>
      planeOf(part, (i) => part.data[i] + cover[i] * envelope[k].data[i]),
    );
    const steady = this.steady(raw);
    // Smoothing along the phase found so far does not flatten a drift.
    const phase = envelope[0].data.map((real, i) => Math.atan2(envelope[1].data[i], real));
    const [cos, sin] = [phase.map(Math.cos), phase.map(Math.sin)];
    const turned = ([{ data: a }, { data: b }]: Envelope, sign: number): Envelope => [
      planeOf(this.cover, (i) => a[i] * cos[i] - sign * b[i] * sin[i]),
      planeOf(this.cover, (i) => b[i] * cos[i] + sign * a[i] * sin[i]),
    ];
    const relative = turned(raw, -1);
    const usual = this.steady(relative);
    const allowed = this.windows.filter(({ sigma }) => sigma * BLOCK_PX >= narrowestPx);
    const fits = allowed.map(({ sigma, cover: near }) => {
      const smooth = relative.map((part, k) => {
        const { data } = blurred(part, sigma);
        return planeOf(part, (i) => (data[i] + DAMPING * usual[k].data[i]) / (near[i] + DAMPING));
      });
      const parts = turned(smooth, 1);
      const [real, imaginary] = parts.map(({ data }) => data);
      let [removed, strength, power] = [0, 0, 0];
      for (let i = 0; i < cover.length; i++) {
        const squared = real[i] ** 2 + imaginary[i] ** 2;
        removed += 2 * (real[i] * raw[0].data[i] + imaginary[i] * raw[1].data[i]);
        strength += cover[i] * Math.sqrt(squared);
        power += cover[i] * squared;
      }
      return { parts, merit: removed - power - CAUTION * (power - strength ** 2 / area) };
    });
    fits.push({ parts: steady, merit: area * (steady[0].data[0] ** 2 + steady[1].data[0] ** 2) });
    const { parts } = fits.sort((a, b) => b.merit - a.merit)[0];
    return parts.map((part, k) => planeOf(part, (i) => part.data[i] - envelope[k].data[i]));
  }

  /** Takes a wave out of a plane, in place. */
  subtract({ width, height, data }: Plane, peak: Candidate, envelope: Envelope): void {
    const [cosX, sinX, cosY, sinY] = this.carriers(peak);
    const { width: columns, height: rows } = this.cover;
    const cell = (at: number, cells: number): number =>
      clamp((at + 0.5) / BLOCK_PX - 0.5, 0, cells - 1);
    const places = new Float32Array(width).map((_, x) => cell(x, columns));
    const [real, imaginary] = envelope.map((part) => part.data);
    const [a, b] = [new Float32Array(columns + 1), new Float32Array(columns + 1)];
    for (let y = 0; y < height; y++) {
      const down = cell(y, rows);
      const [upper, lower] = [Math.floor(down) * columns, Math.ceil(down) * columns];
      for (let k = 0; k < columns; k++) {
        const re = real[upper + k] + (down % 1) * (real[lower + k] - real[upper + k]);
        const im =
          imaginary[upper + k] + (down % 1) * (imaginary[lower + k] - imaginary[upper + k]);
        a[k] = re * cosY[y] - im * sinY[y];
        b[k] = re * sinY[y] + im * cosY[y];
      }
      for (let x = 0; x < width; x++) {
        const k = places[x] | 0;
        const share = places[x] - k;
        data[y * width + x] -=
          (a[k] + share * (a[k + 1] - a[k])) * cosX[x] -
          (b[k] + share * (b[k + 1] - b[k])) * sinX[x];
      }
    }
  }
}

import { clamp, DuctusError, messageOf } from '@ductus/core';
import type { PenSample, Source } from '@ductus/devices';
import type { PenInput, ScriptInput, Size } from '../run/host.js';
import { PRESSURE_MAX } from '../run/recording.js';

/** What has come from the participant and the devices, and has not been taken yet. */
export class Inputs {
  private readonly waiting: ScriptInput[] = [];
  private wake?: () => void;

  push(input: ScriptInput): void {
    this.waiting.push(input);
    this.wake?.();
  }

  /** A device that fails ends the run, which keeps what was recorded. */
  follow<Sample>(
    source: AsyncIterable<Sample>,
    convert: (sample: Sample) => ScriptInput | undefined,
  ): void {
    const read = async (): Promise<void> => {
      for await (const sample of source) {
        const input = convert(sample);
        if (input) this.push(input);
      }
    };
    read().catch((cause: unknown) =>
      this.push({ type: 'abort', timeMs: performance.now(), reason: messageOf(cause) }),
    );
  }

  async next(untilMs: number): Promise<ScriptInput | undefined> {
    while (this.waiting.length === 0 && performance.now() < untilMs) {
      let timer: ReturnType<typeof setTimeout> | undefined;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
        timer = setTimeout(resolve, Math.min(untilMs - performance.now(), 60_000));
      });
      clearTimeout(timer);
    }
    return this.waiting.shift();
  }
}

/** A pen's sample at some shares of the tablet's width and height. */
export function penInput(
  sample: PenSample,
  shares: [number, number],
  pressureMax: number,
  tablet: Size,
): PenInput {
  const [x, y] = sample.inRange
    ? [shares[0] * tablet.width, shares[1] * tablet.height]
    : [NaN, NaN];
  const level = clamp(Math.round((PRESSURE_MAX * sample.pressure) / pressureMax), 1, PRESSURE_MAX);
  return { type: 'pen', timeMs: sample.timeMs, x, y, pressure: sample.down ? level : 0 };
}

/** Lays a tablet's whole area over the script's tablet. */
export function tabletReader(
  { capabilities }: Source<'pen'>,
  tablet: Size,
): (sample: PenSample) => PenInput {
  const { name, xRange, yRange, pressureMax = 1 } = capabilities;
  if (!xRange || !yRange)
    throw new DuctusError(
      'missing-scale',
      `${name} does not state its area, so no zone can be placed on it.`,
    );
  const share = (at: number, [least, most]: [number, number]): number =>
    (at - least) / (most - least);
  return (sample) =>
    penInput(sample, [share(sample.x, xRange), share(sample.y, yRange)], pressureMax, tablet);
}

import { DuctusError, type Point, type Raster, seededRandom } from '@ductus/core';
import { readImage } from '@ductus/io-formats';
import { readAvi } from '../../media/avi.js';
import { wavDurationMs } from '../../media/wav.js';
import type { ScriptHost, ScriptInput, ScriptLinks, Size } from '../run/host.js';
import { type RunOptions, type RunResult, runScript } from '../run/run.js';
import type { Settings } from '../study/settings.js';
import { simulate, type SimulatedParticipant } from './participant.js';
import { screenshot } from './screenshot.js';

/** Options of {@link dryRun}. */
export interface DryRunOptions extends RunOptions {
  simulated?: SimulatedParticipant;
  /** Where trigger codes and network messages go. @defaultValue only into the log */
  links?: Pick<ScriptLinks, 'trigger' | 'message'>;
  /** The virtual time after which a script counts as endless. @defaultValue four hours */
  maxDurationMs?: number;
}

const GAZE_PERIOD_MS = 10;
/** For sounds and films that only a browser can open. */
const UNKNOWN = { width: 320, height: 240, durationMs: 1000 };

function headlessHost(settings: Settings, options: DryRunOptions & { seed: number }): ScriptHost {
  const { simulated = {}, maxDurationMs = 4 * 3_600_000 } = options;
  const { tablet, display } = settings;
  const answer = simulate(simulated, tablet, seededRandom(options.seed + 1));
  const pictures = new Map<string, Raster>();
  const durationsMs = new Map<string, number>();
  const doubts: string[] = [];
  const nowhere = async (): Promise<void> => undefined;
  let nowMs = 0;
  let pending: ScriptInput[] = [];
  let penIsDown = false;
  let gaze: Point = { x: display.width / 2, y: display.height / 2 };
  let gazeMs = simulated.tracker ? 0 : Infinity;

  async function load(kind: string, path: string, bytes: Uint8Array): Promise<Size> {
    if (kind === 'picture' && !/\.(ico|webp|svg)$/i.test(path)) {
      const { data } = await readImage(bytes, { name: path });
      pictures.set(path, data);
      return { width: data.width, height: data.height };
    }
    const known =
      kind === 'video'
        ? readAvi(bytes, path)
        : { width: 0, height: 0, durationMs: wavDurationMs(bytes) };
    if (known?.durationMs === undefined)
      doubts.push(`A dry run cannot open ${path}; its size and length are stand-ins.`);
    durationsMs.set(path, known?.durationMs ?? UNKNOWN.durationMs);
    const { width, height } = known ?? UNKNOWN;
    return { width, height };
  }

  return {
    name: 'simulated participant',
    frameMs: 0,
    hasTracker: simulated.tracker === true,
    links: {
      trigger: nowhere,
      message: nowhere,
      master: { waiting: nowhere, status: nowhere },
      ...options.links,
    },
    now: () => nowMs,
    expect(expectation) {
      if (expectation.type === 'look') gaze = expectation.target;
      // A press under way is finished first; anything else that was planned is dropped.
      const kept = penIsDown
        ? pending.findIndex((input) => input.type === 'pen' && !input.pressure) + 1
        : 0;
      pending = pending.slice(0, kept);
      pending = pending.concat(answer(expectation, pending.at(-1)?.timeMs ?? nowMs));
    },
    async next(untilMs) {
      const dueMs = Math.min(pending[0]?.timeMs ?? Infinity, untilMs);
      if (dueMs > maxDurationMs)
        throw new DuctusError(
          'limit-exceeded',
          `The script has not ended after ${Math.round(maxDurationMs / 60_000)} minutes of simulated time; name the keys or zones that end it.`,
        );
      nowMs = Math.max(nowMs, Math.min(dueMs, gazeMs));
      if (gazeMs < dueMs) {
        gazeMs += GAZE_PERIOD_MS;
        return { type: 'gaze', timeMs: nowMs, ...gaze };
      }
      const input = pending[0]?.timeMs <= untilMs ? pending.shift() : undefined;
      if (input?.type === 'pen') {
        penIsDown = input.pressure > 0;
        gaze = {
          x: (input.x / tablet.width) * display.width,
          y: (input.y / tablet.height) * display.height,
        };
      }
      return input;
    },
    show: async () => nowMs,
    capture: async (scene) => screenshot(scene, pictures),
    // A point is 4/3 of a pixel, and an average letter half as wide as the font is high.
    measure: (text, { sizePt }) => ({
      width: Math.round((text.length * sizePt * 2) / 3),
      height: Math.round(sizePt * 1.6),
    }),
    load,
    unload: (path) => void pictures.delete(path),
    play: async (path) => ({
      onsetMs: nowMs,
      durationMs: durationsMs.get(path) ?? 0,
      stop: nowhere,
    }),
    tone: async (_, durationMs) => ({ onsetMs: nowMs, durationMs, stop: nowhere }),
    doubts: () => doubts,
  };
}

/**
 * Runs a script without a display, on a virtual clock, with a simulated participant.
 *
 * @example
 * const { log } = await dryRun({ files, script: 'copy.txt', participant: 'test' });
 */
export function dryRun(options: DryRunOptions): Promise<RunResult> {
  const seeded = { ...options, seed: options.seed ?? 1 };
  return runScript(seeded, (settings) => headlessHost(settings, seeded));
}

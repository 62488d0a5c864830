import { mkdir } from 'node:fs/promises';
import { dirname, join, parse } from 'node:path';
import { DuctusError, gazeTrace, penTrace } from '@ductus/core';
import { record, type Recording, type Source, type SourceKind } from '@ductus/devices';
import { fileJournal } from '@ductus/devices/node';
import { write } from '@ductus/io-formats';
import { Option } from 'commander';
import type { Command, Context } from '../cli/command.js';
import { about } from '../cli/files.js';
import { numberFlag } from '../cli/flags.js';
import { DEVICE_FLAGS, type DeviceFlags, openDevices } from '../devices/open-devices.js';
import {
  outputPaths,
  saveRecording,
  TEST_FLAGS,
  type TestFlags,
} from '../devices/recording-outcome.js';

interface Flags extends DeviceFlags, TestFlags {
  start: 'now' | 'in-range' | 'pen-down' | 'trigger';
  duration?: number;
  stopPenUp?: number;
  stopOutOfRange?: boolean;
  stopTrigger?: boolean;
  triggerOut?: 'rts' | 'dtr';
}

/** Finds out before the recording, and not after it, whether its files can be written. */
async function checkOutputs(
  output: string,
  journal: string,
  flags: Flags,
  context: Context,
): Promise<void> {
  const streams: [string, SourceKind][] = [];
  if (flags.pen) streams.push(['pen', 'pen']);
  if (flags.eye) streams.push(['gaze', 'gaze']);
  if (flags.trigger) streams.push(['triggers', 'trigger']);
  await context.files.requireFree([...outputPaths(output, streams), journal]);
  const columns = { x: [0, 1], y: [0, 1], timeMs: [0, 10] };
  await write(
    flags.pen
      ? { kind: 'pen', data: penTrace({ ...columns, unit: 'mm' }) }
      : { kind: 'gaze', data: gazeTrace(columns) },
    { name: output },
  );
}

async function recordDevices(journal: string, flags: Flags, context: Context): Promise<Recording> {
  const { start, duration, stopPenUp, triggerOut } = flags;
  const sources: Record<string, Source> = {};
  const interrupted = new AbortController();
  const interrupt = (): void => interrupted.abort();
  try {
    const triggers = await openDevices(sources, flags, context);
    if (triggerOut) await triggers?.set(triggerOut, false);
    await about(journal, () => mkdir(dirname(journal), { recursive: true }));
    process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
    if (start !== 'now') context.progress(`Waiting for ${start}.`);
    return await record(sources, {
      start,
      stop: {
        durationMs: duration && 1000 * duration,
        penUpMs: stopPenUp && 1000 * stopPenUp,
        outOfRange: flags.stopOutOfRange,
        trigger: flags.stopTrigger,
      },
      journal: fileJournal(journal, { overwrite: context.force }),
      signal: interrupted.signal,
      onRunning(running) {
        if (running) context.progress(`Recording to ${journal}; Ctrl+C stops.`);
        return triggerOut && triggers?.set(triggerOut, running);
      },
    });
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
    await Promise.all(Object.values(sources).map((source) => source.close()));
  }
}

function checkFlags(flags: Flags): void {
  const { start, triggerIn, triggerOut, stopTrigger, stopPenUp, stopOutOfRange } = flags;
  const needs = {
    '--pen or --eye': !flags.pen && !flags.eye,
    '--pen':
      !flags.pen && (stopPenUp || stopOutOfRange || start === 'in-range' || start === 'pen-down'),
    '--eye': !flags.eye && flags.calibration,
    '--trigger': !flags.trigger && (triggerIn || triggerOut || stopTrigger || start === 'trigger'),
  };
  for (const [flag, missing] of Object.entries(needs))
    if (missing)
      throw new DuctusError(
        'invalid-argument',
        `Name a device with ${flag}; "ductus devices" lists some.`,
      );
}

export const command: Command<Flags> = {
  arguments: '<out>',
  options: [
    new Option('--start <when>', 'what starts the recording')
      .choices(['now', 'in-range', 'pen-down', 'trigger'])
      .default('now'),
    numberFlag('--duration <s>', 'stop after this many seconds'),
    numberFlag('--stop-pen-up <s>', 'stop when the pen has been lifted for this many seconds'),
    new Option('--stop-out-of-range', "stop when the pen leaves the tablet's range"),
    new Option('--stop-trigger', 'stop at a falling trigger line or a zero byte'),
    new Option(
      '--trigger-out <line>',
      'hold this line of the trigger port high while recording',
    ).choices(['rts', 'dtr']),
    ...TEST_FLAGS,
    ...DEVICE_FLAGS,
  ],
  outputs: ['report'],
  example: 'record trial.csv --pen hid --eye gazepoint --start pen-down --stop-pen-up 3',
  async run([output], flags, context) {
    const journal = join(dirname(output), `${parse(output).name}.jsonl`);
    checkFlags(flags);
    await checkOutputs(output, journal, flags, context);
    const outcome = await saveRecording(
      await recordDevices(journal, flags, context),
      output,
      flags,
      context,
    );
    return { ...outcome, json: { ...outcome.json, journal } };
  },
};

import { DuctusError, messageOf } from '@ductus/core';
import { writeWav } from '../media/wav.js';

export interface Microphone {
  /** The function returned stops, and gives a WAV file. */
  start(): () => Uint8Array;
  close(): Promise<void>;
}

const TAP = `registerProcessor('tap', class extends AudioWorkletProcessor {
  process([[samples]]) { this.port.postMessage(samples ?? new Float32Array(128)); return true; }
});`;

/** Asks for the microphone once, so that each recording starts without delay. */
export async function openMicrophone(): Promise<Microphone> {
  const audio = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };
  let stream: MediaStream;
  try {
    stream = await navigator.mediaDevices.getUserMedia({ audio });
  } catch (cause) {
    const reason = `No microphone (${messageOf(cause)}). Allow it, and use loopback or HTTPS.`;
    throw new DuctusError('device-unavailable', reason, { cause });
  }
  const context = new AudioContext();
  const source = URL.createObjectURL(new Blob([TAP], { type: 'text/javascript' }));
  await context.audioWorklet.addModule(source).finally(() => URL.revokeObjectURL(source));
  const tap = new AudioWorkletNode(context, 'tap', {
    numberOfOutputs: 0,
    channelCount: 1,
    channelCountMode: 'explicit',
  });
  context.createMediaStreamSource(stream).connect(tap);
  let blocks: Float32Array[] | undefined;
  tap.port.onmessage = ({ data }: MessageEvent<Float32Array>) => blocks?.push(data);
  return {
    start() {
      const taken: Float32Array[] = (blocks = []);
      return () => {
        blocks = undefined;
        const samples = new Float32Array(taken.reduce((count, block) => count + block.length, 0));
        taken.reduce((at, block) => (samples.set(block, at), at + block.length), 0);
        return writeWav(samples, context.sampleRate);
      };
    },
    close() {
      for (const track of stream.getTracks()) track.stop();
      return context.close();
    },
  };
}

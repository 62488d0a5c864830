import type { Box, Point, Raster } from '@ductus/core';

export interface Size {
  width: number;
  height: number;
}

export interface Font {
  name: string;
  sizePt: number;
  color: string;
  background: string;
}

/** A piece of a pen's trace on the display. */
export interface InkSegment {
  from: Point;
  to: Point;
  color: string;
  width: number;
}

/** Something on the display, in its pixels. A `top` picture lies over the ink and the mask. */
export type Stimulus =
  | (Box & { kind: 'picture'; path: string; top?: boolean })
  | (Box & { kind: 'message'; text: string; font: Font; transparent: boolean })
  | { kind: 'text'; text: string; font: Font }
  | (Box & { kind: 'video'; path: string })
  | (Box & { kind: 'patch'; color: string })
  | (Point & { kind: 'dot'; radius: number; color: string });

/** What hides the display, and where the white of the unmasking picture lets it through. */
export interface SceneMask {
  mode: 'color' | 'picture' | 'blur';
  color: string;
  picture?: string;
  blurLevel: number;
  peephole?: string;
  holes: Point[];
}

/** All that is on the display. The interpreter changes it in place, and only appends to an `ink` array. */
export interface Scene extends Size {
  background: string;
  stimuli: Stimulus[];
  ink: InkSegment[];
  mask?: SceneMask;
  outlines: Box[];
}

/** The pen, in tablet units with y down; NaN when it is out of range. Pressure is 0 to 1023, and 0 in the air. */
export interface PenInput extends Point {
  type: 'pen';
  timeMs: number;
  pressure: number;
}

/** What reaches a script, on the host's clock. Gaze is in display pixels. */
export type ScriptInput =
  | PenInput
  | (Point & { type: 'gaze'; timeMs: number })
  | { type: 'key'; timeMs: number; key: string }
  | { type: 'trigger'; timeMs: number; value: number }
  | { type: 'go'; timeMs: number }
  | { type: 'abort'; timeMs: number; reason: string };

/** What a script is waiting for, so that a simulated participant can answer. Zones are in tablet units. */
export type Expectation =
  | { type: 'key'; key?: string; writing: boolean }
  | { type: 'zones'; zones: { box: Box; label?: string }[]; visits?: Box[]; writing: boolean }
  | { type: 'look'; target: Point }
  | { type: 'trigger'; value: number }
  | { type: 'go' };

/** A sound or film that has been started. */
export interface Playback {
  onsetMs: number;
  durationMs: number;
  stop(): void;
}

/** What a script is connected to, beside the participant. */
export interface ScriptLinks {
  /** Takes the codes of the parallel-port commands. */
  trigger?(code: number): Promise<void>;
  /** Takes the text of SendNetMessage. */
  message?(text: string): Promise<void>;
  /** NetSync's master, which answers `waiting` with the input `go`. */
  master?: { waiting(): void; status(text: string): void };
}

/** Presents a script and senses the participant. */
export interface ScriptHost {
  /** Written into the log. */
  readonly name: string;
  /** The time between frames; 0 for a virtual display. */
  readonly frameMs: number;
  readonly hasTracker: boolean;
  readonly links: ScriptLinks;
  now(): number;
  /** The next input, or `undefined` once the clock has reached `untilMs` and none is left. */
  next(untilMs: number): Promise<ScriptInput | undefined>;
  expect?(expectation: Expectation): void;
  /** Draws the scene, and gives the time of the frame in which it was drawn. */
  show(scene: Scene): Promise<number>;
  capture(scene: Scene): Promise<Raster<Uint8Array>>;
  measure(text: string, font: Font): Size;
  /** Makes a file ready to be shown or played by its path. */
  load(kind: 'picture' | 'sound' | 'video', path: string, bytes: Uint8Array): Promise<Size>;
  unload(path: string): void;
  play(path: string, volume: number): Promise<Playback>;
  tone(frequencyHz: number, durationMs: number, volume: number): Promise<Playback>;
  /** Starts the microphone. The function returned stops it, and gives a WAV file. */
  listen?(): Promise<() => Promise<Uint8Array>>;
  /** What the host has come to doubt. */
  doubts?(): string[];
}

import { contains, type Point } from '@ductus/core';
import type { Settings } from '../study/settings.js';
import type { PenInput, Scene, SceneMask, Size } from './host.js';

/** Turns the pen into ink on the display: delayed, shifted, scaled and masked as the script says. */
export class Feedback {
  color: string;
  width: number;
  delay = { ms: 0, active: false };
  offset = { x: 0, y: 0 };
  ratio = { x: 1, y: 1 };
  masking = false;
  mask: SceneMask = { mode: 'color', color: '#808080', blurLevel: 12, holes: [] };
  peepholeSize: Size = { width: 0, height: 0 };
  zones: Point[] = [];
  zoneRules = { low: 0, high: 0, backTracking: true, mustWrite: true };
  private furthestZone = 0;
  private waiting: PenInput[] = [];
  private last?: Point;

  constructor(
    private readonly scene: Scene,
    private readonly settings: Settings,
  ) {
    this.color = settings.penColor;
    this.width = settings.penWidth;
  }

  get delayMs(): number {
    return this.delay.active ? this.delay.ms : 0;
  }

  /** When the next sample is due on the display. */
  get dueMs(): number {
    return this.waiting.length > 0 ? this.waiting[0].timeMs + this.delayMs : Infinity;
  }

  /** Masks the display, if the script asks for that. */
  begin(): void {
    this.furthestZone = 0;
    this.scene.mask = this.masking ? { ...this.mask, holes: [] } : undefined;
  }

  end(): void {
    this.advance(Infinity);
    this.last = undefined;
    this.scene.mask = undefined;
  }

  add(input: PenInput): void {
    this.waiting.push(input);
  }

  /** Draws what is due, and says whether anything was. */
  advance(nowMs: number): boolean {
    const early = this.waiting.findIndex(({ timeMs }) => timeMs + this.delayMs > nowMs);
    const due = this.waiting.splice(0, early < 0 ? this.waiting.length : early);
    for (const input of due) this.draw(input);
    return due.length > 0;
  }

  private draw({ x, y, pressure }: PenInput): void {
    const { scene, ratio, offset, color, width } = this;
    const { tablet } = this.settings;
    const to = {
      x: (x / tablet.width) * scene.width * ratio.x + offset.x,
      y: (y / tablet.height) * scene.height * ratio.y + offset.y,
    };
    if (pressure > 0) scene.ink.push({ from: this.last ?? to, to, color, width });
    this.last = pressure > 0 ? to : undefined;
    if (scene.mask) scene.mask.holes = Number.isNaN(x) ? [] : this.holesAt(to, pressure > 0);
  }

  private holesAt(pen: Point, isDown: boolean): Point[] {
    const { zones, peepholeSize: size } = this;
    const { low, high, backTracking, mustWrite } = this.zoneRules;
    if (zones.length === 0) return [{ x: pen.x - size.width / 2, y: pen.y - size.height / 2 }];
    const active = zones.findIndex((zone) => contains({ ...zone, ...size }, pen));
    if (active < 0 || (!backTracking && active < this.furthestZone)) return [];
    // A zone that was opened stays open between the strokes of its word.
    const wasOpen = active === this.furthestZone && this.scene.mask?.holes.length;
    if (mustWrite && !isDown && !wasOpen) return [];
    this.furthestZone = active;
    return zones.filter((_, i) => i >= active + low && i <= active + high);
  }
}

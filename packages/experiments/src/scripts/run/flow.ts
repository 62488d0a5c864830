import { DuctusError, type Random, seededRandom } from '@ductus/core';
import { shuffled } from '../../shuffle.js';
import { type CommandName, parametersOf } from '../language/commands.js';
import { isSameKey } from '../language/keys.js';
import { type Keyword, replaceKeywords } from '../language/keywords.js';
import type { CommandStatement, Script } from '../language/parse.js';
import { readValue, type Value } from '../language/values.js';
import type { Folders } from '../study/folders.js';
import type { Corners } from '../study/settings.js';

/** Each takes its arguments converted by the command's signature. */
export type Handlers<Target> = {
  [Name in CommandName]?: (target: Target, ...args: never[]) => unknown;
};

export interface Identity {
  participant: string;
  group: string;
  seed: number;
  date(): Date;
}

/** Where a script stands: its line, counters, list and zones. It needs no host, so the check can run it. */
export class Flow {
  list: string[] = [];
  elements: string[] = [];
  zones: { corners: Corners; label: string }[] = [];
  lastKey = '';
  /** Set by a jump that asks for the recording to be closed. */
  mustClose = false;
  readonly random: Random;
  private position = 0;
  private current = '';
  private readonly labels = new Map<string, { at: number; count: number }>();

  constructor(
    private readonly script: Script,
    readonly folders: Folders,
    readonly identity: Identity,
  ) {
    this.random = seededRandom(identity.seed);
    script.statements.forEach((statement, at) => {
      if ('label' in statement) this.labels.set(statement.label.toLowerCase(), { at, count: 0 });
    });
  }

  /** Passes any labels, counting them, and gives the next command. */
  next(): CommandStatement | undefined {
    for (;;) {
      const statement = this.script.statements.at(this.position++);
      if (!statement || 'command' in statement) return statement;
      this.current = statement.label;
      this.label().count++;
    }
  }

  /** The command on the next line. */
  following(): CommandName | undefined {
    const statement = this.script.statements.at(this.position);
    return statement && 'command' in statement ? statement.command : undefined;
  }

  /** The first of some commands that stands below the current one. */
  upcoming(...names: CommandName[]): CommandName | undefined {
    return this.script.statements
      .slice(this.position)
      .flatMap((statement) => ('command' in statement ? statement.command : []))
      .find((command) => names.includes(command));
  }

  /** A label by name, or else the one last passed. */
  label(name = this.current): { at: number; count: number } {
    const found = name ? this.labels.get(name.toLowerCase()) : { at: 0, count: 0 };
    if (found) return found;
    throw new DuctusError('invalid-argument', `Label not found: "${name}".`);
  }

  jump(label: string, mustClose = false, condition = true): void {
    if (!condition) return;
    this.position = this.label(label).at;
    this.mustClose = mustClose;
  }

  /** The index of an item numbered from 1, which may lie `spare` places past the end. */
  indexOf(number: number, spare = 0): number {
    if (number >= 1 && number <= this.list.length + spare) return number - 1;
    const reason = `There is no item ${number} in a list of ${this.list.length}.`;
    throw new DuctusError('invalid-argument', reason);
  }

  valuesOf({ command, args }: CommandStatement): Value[] {
    const parameters = parametersOf(command);
    return args.map((arg, i) => readValue(this.expand(arg), parameters[i]));
  }

  expand(text: string): string {
    return replaceKeywords(text, (keyword) => String(this.valueOf(keyword)));
  }

  private valueOf({ name, number, label }: Keyword): string | number {
    const count = number ?? this.label(label).count;
    const stamp = (...parts: number[]): string =>
      parts.map((part) => String(part).padStart(2, '0')).join('-');
    const date = this.identity.date();
    const values: Record<string, () => string | number> = {
      D: () => stamp(date.getFullYear(), date.getMonth() + 1, date.getDate()),
      T: () => stamp(date.getHours(), date.getMinutes(), date.getSeconds()),
      E: () => this.elements[count - 1] ?? '',
      ECOUNT: () => this.elements.length,
      G: () => this.identity.group,
      I: () => count,
      K: () => this.lastKey,
      L: () => this.list[this.indexOf(count)],
      LCOUNT: () => this.list.length,
      M: () => this.list.length,
      R: () => Math.floor(this.random.uniform(0, count)),
      S: () => this.identity.participant,
      PIMAGES: () => this.folders.keyword('stimuli'),
      PDATA: () => this.folders.keyword('data'),
      PMODELS: () => this.folders.keyword('models'),
      PSCRIPTS: () => this.folders.keyword('scripts'),
    };
    return values[name]();
  }
}

/** The commands that only change where a script stands. */
export const FLOW_COMMANDS: Handlers<Flow> = {
  SetPicsDirectory: (flow, path: string) => flow.folders.change('stimuli', path),
  SetModelsDirectory: (flow, path: string) => flow.folders.change('models', path),
  SetDataDirectory: (flow, path: string) => flow.folders.change('data', path),

  ResetLabelCounter: (flow, label: string) => (flow.label(label).count = 0),
  SetLabelCounter: (flow, label: string, value: number) => (flow.label(label).count = value),
  AddToLabelCounter: (flow, label: string, value: number) => (flow.label(label).count += value),
  SubtractFromLabelCounter: (flow, label: string, value: number) =>
    (flow.label(label).count -= value),

  AddToList: (flow, item: string) => flow.list.push(item),
  InsertIntoList: (flow, number: number, item: string) =>
    flow.list.splice(flow.indexOf(number, 1), 0, item),
  LoadList: async (flow, file: string) =>
    (flow.list = flow.list.concat(await flow.folders.lines(file))),
  ResetList: (flow) => (flow.list = []),
  RandomizeList: (flow) => (flow.list = shuffled(flow.list, flow.random)),
  RandomizeListRange(flow, begin: number, end: number) {
    const [from, to] = [flow.indexOf(Math.min(begin, end)), flow.indexOf(Math.max(begin, end))];
    shuffled(flow.list.slice(from, to + 1), flow.random).forEach(
      (item, i) => (flow.list[from + i] = item),
    );
  },
  AddElement: (flow, number: number, element: string) =>
    (flow.list[flow.indexOf(number)] += element),
  GetElements: (flow, text: string) => (flow.elements = text === '' ? [] : text.split('#')),

  JumpTo: (flow, label: string, close?: boolean) => flow.jump(label, close),
  JumpToIfKeyPressedIs: (flow, label: string, key: string, close?: boolean) =>
    flow.jump(label, close, isSameKey(key, flow.lastKey)),
  JumpToIfTextIs: (flow, label: string, one: string, other: string, close?: boolean) =>
    flow.jump(label, close, one === other),
  JumpToIfGroupIs: (flow, label: string, group: string, close?: boolean) =>
    flow.jump(label, close, group === flow.identity.group),
  JumpToIfNumberIs: (flow, label: string, count: number, close?: boolean) =>
    flow.jump(label, close, flow.label().count === count),
  JumpToIfLabelIs: (flow, label: string, watched: string, count: number, close?: boolean) =>
    flow.jump(label, close, flow.label(watched).count === count),
  LoopIfLabelIsBelow: (flow, label: string, count: number, close?: boolean) =>
    flow.jump(label, close, flow.label(label).count < count),

  DefineTabZone: (flow, x1: number, y1: number, x2: number, y2: number, label: string) =>
    flow.zones.push({ corners: [x1, y1, x2, y2], label }),
  ClearZones: (flow) => (flow.zones = []),
};

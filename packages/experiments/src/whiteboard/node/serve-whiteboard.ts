import { randomInt } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { DuctusError, messageOf, type Warning } from '@ductus/core';
import { playable } from '../../media/au.js';
import { requirePlainName } from '../../names.js';
import { type Call, type ListenOptions, newToken, openGate } from '../../node/gate.js';
import { memoryFiles, type StudyFiles } from '../../scripts/study/files.js';
import {
  FROM_EXPERIMENTER,
  fromSubject,
  type FromSubject,
  type StudyProgress,
} from '../live/messages.js';
import { optionsText } from '../study/options.js';
import type { Plan } from '../study/plan.js';
import { openTask } from '../study/tasks.js';
import { clockMs } from './pair.js';
import { Rounds } from './rounds.js';
import { Store, type StoredStudy } from './store.js';

/** Options of {@link serveWhiteboard}. */
export interface ServeWhiteboardOptions extends ListenOptions {
  plan: Plan;
  /** The folder for logs and DATA files. */
  dataFolder: string;
  /** Holds `PICT`, `TUNES` and the background picture. @defaultValue none */
  files?: StudyFiles;
  /** Goes on with the study of this name, on its port and with its links. @defaultValue false */
  resume?: boolean;
  /** Starts each round once its subjects are connected, except after a rest. @defaultValue false */
  auto?: boolean;
  /** Of the order of items; whoever knows it can work out the targets. @defaultValue drawn afresh, and stored */
  seed?: number;
}

/** A running study. */
export interface WhiteboardServer {
  /** One link for each subject, in order. */
  urls: string[];
  /** The experimenter's progress view. */
  masterUrl: string;
  warnings: Warning[];
  readonly progress: StudyProgress;
  nextRound(): void;
  /** Lets the pairs who wait half-way go on. */
  release(): void;
  /** Ends the round for every pair, and writes the logs of the items under way. */
  endRound(): void;
  /** Items under way stay in their journals, to be resumed. */
  close(): Promise<void>;
}

const EXPERIMENTER = 0;
/** How often time limits are looked at and the experimenter is told. */
const TICK_MS = 200;
/** Lets the last item's feedback be read before a round starts by itself. */
const BREAK_MS = 2000;

function studyOf({ plan, resume, seed }: ServeWhiteboardOptions, store: Store): StoredStudy {
  const { subjects, rounds, options } = plan;
  if (!resume) {
    const tokens = Array.from({ length: subjects + 1 }, newToken);
    return {
      version: 1,
      plan: { subjects, rounds, options: { ...options } },
      seed: seed ?? randomInt(2 ** 31),
      port: 0,
      tokens,
      round: 0,
    };
  }
  const study = store.read();
  // Options that a later release adds are not among the stored ones.
  if (
    isDeepStrictEqual(
      { subjects, rounds, options },
      { ...study.plan, options: { ...options, ...study.plan.options } },
    )
  )
    return study;
  throw new DuctusError(
    'invalid-argument',
    'The plan has changed since this study began; restore it, or begin a study of another name.',
  );
}

/**
 * Serves a shared drawing study. A subject's page keeps each action until it is in a journal.
 *
 * @example
 * const { urls, masterUrl } = await serveWhiteboard({ plan: parsePlan(text), dataFolder: 'data' });
 */
export async function serveWhiteboard(options: ServeWhiteboardOptions): Promise<WhiteboardServer> {
  const { plan, files = memoryFiles(), auto, resume } = options;
  const { deal, overlay, warnings } = await openTask(plan, files);
  const store = new Store(options.dataFolder, requirePlainName(plan.name, 'The name'));
  const study = studyOf(options, store);
  let fault: string | undefined;
  let busyAtMs = -Infinity;

  /** A failure is shown to the experimenter. Says whether there was none. */
  function attempt(work: () => void): boolean {
    try {
      work();
      return true;
    } catch (thrown) {
      fault = messageOf(thrown);
      return false;
    }
  }

  const toAll = (type: 'release' | 'stop') => (): void =>
    rounds.pairs.forEach((pair) => pair.record({ type }));
  const orders = { next: () => rounds.next(), release: toAll('release'), stop: toAll('stop') };

  function hear(subject: number, message: FromSubject): void {
    const isKept = attempt(() => {
      if (message.type === 'deed') rounds.pairOf(subject)?.take(subject, message);
      else if (message.type === 'here') rounds.setHere(subject, true);
      else gate.send(subject, { ...message, nowMs: clockMs() });
    });
    // This ends the connection, so the subject keeps the action and sends it again.
    if (!isKept) throw new Error(fault);
  }

  async function answer(who: number, { path, query }: Call): Promise<Uint8Array | object> {
    if (who === EXPERIMENTER)
      return { name: plan.name, urls, options: optionsText(plan.options), warnings };
    if (path === '/overlay' && overlay) return overlay;
    const pair = rounds.pairOf(who);
    const tune =
      path === '/tune' && pair?.room.tuneOf(pair.sideOf(who), Number(query.get('index')));
    // A fault's own message would name the piece.
    const sound =
      tune &&
      (await files
        .read(tune)
        .then((bytes) => playable(bytes, tune))
        .catch((thrown: unknown) => void (fault = messageOf(thrown))));
    if (sound) return sound;
    throw new DuctusError('file-unavailable', 'This cannot be had now.');
  }

  const gate = await openGate<number>(
    {
      tokens: study.tokens.map((token, who) => [token, who]),
      pageFor: (who) => (who === EXPERIMENTER ? 'progress' : 'board'),
      onCall: answer,
      onPresence(who, isPresent) {
        if (who !== EXPERIMENTER)
          attempt(() => (isPresent ? rounds.show(who) : rounds.setHere(who, false)));
      },
      onMessages(who, messages) {
        if (who !== EXPERIMENTER) for (const message of fromSubject(messages)) hear(who, message);
        else
          for (const order of messages)
            if (attempt(orders[FROM_EXPERIMENTER.parse(order).type])) fault = undefined;
      },
    },
    { ...options, port: options.port ?? study.port },
  );
  const [masterUrl, ...urls] = study.tokens.map(gate.urlOf);
  let rounds: Rounds;
  try {
    if (!resume) store.create();
    store.write(Object.assign(study, { port: gate.port }));
    rounds = new Rounds(plan, deal, store, study, gate.send);
  } catch (thrown) {
    await gate.close();
    throw thrown;
  }

  const progressOf = (): StudyProgress => ({
    ...{ round: study.round, rounds: plan.rounds.length, isRunning: rounds.isRunning, fault },
    connected: urls.map((_, i) => gate.isPresent(i + 1)),
    pairs: rounds.pairs.map((pair) => pair.progress),
  });
  const timer = setInterval(() => {
    for (const pair of rounds.pairs)
      attempt(() => (pair.room.isTimed ? pair.record({ type: 'tick' }) : pair.save()));
    if (rounds.isRunning) busyAtMs = clockMs();
    else if (auto && !rounds.rests && rounds.isNextComplete && clockMs() > busyAtMs + BREAK_MS)
      attempt(orders.next);
    if (gate.isPresent(EXPERIMENTER)) gate.send(EXPERIMENTER, progressOf());
  }, TICK_MS);

  return {
    urls,
    masterUrl,
    warnings,
    get progress() {
      return progressOf();
    },
    nextRound: orders.next,
    release: orders.release,
    endRound: orders.stop,
    async close() {
      clearInterval(timer);
      await gate.close();
      rounds.close();
    },
  };
}

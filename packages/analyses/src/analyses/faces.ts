import { sha256Of } from '#platform';
import { type Box, DuctusError, storedJson, tableOf } from '@ductus/core';
import {
  describeFace,
  FACE_ACTIONS,
  type FaceCorrection,
  type FaceSearch,
  faceSearchToJson,
  findVideoFaces,
  groupFaces,
  parseFaceSearch,
  regroupFaces,
  type VideoFace,
} from '@ductus/image-forensics/faces';
import { defineAnalysis } from '../definition/analysis.js';
import { file, optionalFile, optionalOutput } from '../definition/files.js';
import {
  choice,
  numbersNamed,
  positive,
  repeated,
  settingType,
  signed,
} from '../definition/settings.js';
import { saveEdited } from '../images/history.js';
import type { Workspace } from '../run/workspace.js';
import { Video } from '../video/frames.js';
import { groupFigures, portraitsOf } from '../video/portraits.js';

const NO_IDENTITY =
  'A group holds faces that look alike. It is no finding that they are one person.';
/** A stored search fixes these. */
const OF_SEARCH = { conflicts: ['found'] };

const correction = settingType<FaceCorrection>({
  type: 'data',
  form: 'action=face,...',
  range: `one of ${FACE_ACTIONS.join(', ')} and the numbers of faces, as in join=1,4`,
  accepts(value) {
    const { action, faces } = Object(value) as FaceCorrection;
    return (
      FACE_ACTIONS.includes(action) &&
      Array.isArray(faces) &&
      faces.length > 0 &&
      faces.every(Number.isInteger)
    );
  },
  fromText(typed) {
    const [action, faces = ''] = typed.split('=');
    return { action, faces: faces.split(',').map((face) => Number(face.trim() || NaN)) };
  },
});
const mark = numbersNamed<Box & { timeMs: number }>(['timeMs', 'x', 'y', 'width', 'height']);

const sourceFileOf = (frame: string): string => `${frame}.source.json`;

/** Writes a face's whole frame, and beside it what ties that to the video. */
async function handOn(
  video: Video,
  sha256: string,
  face: VideoFace,
  path: string,
  work: Workspace,
): Promise<object> {
  const { timeMs, frame, image, history } = await video.frameAt(face.timeMs);
  if (timeMs !== face.timeMs || frame !== face.frame)
    throw new DuctusError(
      'conflict',
      'Another decoder made this search, so its frames may differ; search again.',
    );
  await saveEdited(path, image, work);
  const source = {
    video: { name: video.file.baseName, sha256 },
    timeMs,
    frame,
    box: face.box,
    imageSha256: work.written.get(path)?.sha256,
  };
  await work.save(sourceFileOf(path), storedJson('ductus-video-frame', { ...source, history }, 2));
  return { file: path, ...source };
}

/** The faces in one video, grouped by likeness, with the examiner's corrections. */
export const facesAnalysis = defineAnalysis({
  name: 'faces',
  example: 'faces door.mp4 --correct join=1,4 --face 4 --frame evidence.png',
  positional: ['video'],
  inputs: {
    video: file('image', 'the video', { reading: [] }),
    found: optionalFile('text', 'a saved search of this video, in place of a new one'),
  },
  settings: {
    intervalMs: signed('search one frame in each such time; 0 searches all', {
      ...OF_SEARCH,
      blank: '1000',
    }),
    fromMs: signed('where to begin', { ...OF_SEARCH, blank: 'the start' }),
    toMs: signed('where to end', { ...OF_SEARCH, blank: 'the end' }),
    aspect: positive("the frames' true width over their height", {
      ...OF_SEARCH,
      blank: 'as the file says',
    }),
    rotationDeg: choice([0, 90, 180, 270], 'turn the frames counter-clockwise', OF_SEARCH),
    brightness: signed('add this to every level, where white is 1', OF_SEARCH),
    contrast: positive('multiply the contrast', OF_SEARCH),
    saturation: signed('multiply the saturation', OF_SEARCH),
    minSizePx: positive('the height of the smallest face, from 20; smaller takes longer', {
      ...OF_SEARCH,
      blank: "a 16th of the frame's longer side",
    }),
    minScore: positive('how sure the detector must be, below 1', { ...OF_SEARCH, blank: '0.5' }),
    minChange: signed(
      'pass over frames that change by fewer levels than this, up to 32',
      OF_SEARCH,
    ),
    maxDistance: signed('how unlike the faces of a group may be; lower it if people are mixed', {
      blank: '0.5',
    }),
    marks: repeated(mark('a face that was missed; these are numbered last', { flag: '--mark' })),
    corrections: repeated(
      correction(`regroup faces: ${FACE_ACTIONS.join(', ')}`, { flag: '--correct' }),
    ),
    face: positive('the face whose frame is handed on'),
  },
  outputs: {
    frame: optionalOutput(
      "that face's frame, with its time and the video's hash in a file beside it",
      { mayExist: true },
    ),
    save: optionalOutput('the search, so that regrouping need not repeat it'),
  },
  async run(
    {
      video: source,
      found,
      maxDistance,
      marks = [],
      corrections = [],
      face: chosen,
      frame: path,
      save,
      ...given
    },
    work,
  ) {
    if ((chosen === undefined) !== (path === undefined))
      throw new DuctusError('invalid-argument', '`face` and `frame` go together.');
    await work.requireOutputs([source, found], [path, path && sourceFileOf(path), save]);
    const bytes = await source.bytes();
    const sha256 = await work.keep('video hash', [bytes], () => sha256Of(bytes));
    if (!sha256)
      throw new DuctusError(
        'unsupported',
        'Hashing needs a page served by HTTPS or from localhost.',
      );
    const stored = await found?.parse(parseFaceSearch);
    if (stored && stored.sha256 !== sha256)
      throw new DuctusError('conflict', 'This search is of another video.', { file: found?.name });
    const settings =
      stored?.settings ?? (JSON.parse(JSON.stringify(given)) as FaceSearch['settings']);
    const { intervalMs, fromMs, toMs } = settings;
    const stretch = { intervalMs, fromMs, toMs };
    const video = new Video(source, bytes, settings, work);
    const key = [sha256, JSON.stringify(settings)];
    const search = await source.analyse(
      async () =>
        stored ??
        work.keep('face search', key, async () => {
          const { signal } = work.progress;
          const made = await findVideoFaces(video.frames(stretch), { ...settings, signal });
          return { sha256, settings, ...made, warnings: [...video.warnings, ...made.warnings] };
        }),
    );
    // A slip in the corrections must not cost a long search.
    if (save) await work.save(save, faceSearchToJson(search));

    const faces = [...search.faces];
    const groups = groupFaces(faces, { maxDistance });
    for (const { timeMs: wanted, ...box } of marks) {
      const { timeMs, frame, image } = await video.frameAt(wanted);
      faces.push({ timeMs, frame, ...(await describeFace(image, box)) });
      groups.push(Math.max(0, ...groups) + 1);
    }
    const rows = regroupFaces(groups, corrections).map((group, i) => {
      const { timeMs, frame, box, score } = faces[i];
      return { face: i + 1, group, timeMs, frame, ...box, score };
    });
    if (chosen !== undefined && !rows[chosen - 1]?.group)
      throw new DuctusError('invalid-argument', `There is no face ${chosen}, or it was removed.`);
    const evidence =
      chosen && path ? await handOn(video, sha256, faces[chosen - 1], path, work) : undefined;

    const kept = rows
      .filter(({ group }) => group > 0)
      .sort((a, b) => a.group - b.group || a.timeMs - b.timeMs);
    const groupCount = kept.at(-1)?.group ?? 0;
    const portraits = (): ReturnType<typeof portraitsOf> =>
      work.keep('portraits', [search, JSON.stringify(marks)], () =>
        portraitsOf(video, faces, stretch),
      );
    return {
      value: {
        sha256,
        framesSearched: search.framesSearched,
        groups: groupCount,
        faces: rows,
        ...(evidence && { evidence }),
      },
      data: { portraits, frameAt: (timeMs: number) => video.frameAt(timeMs), search },
      table: tableOf(kept, [
        'group',
        'face',
        'timeMs',
        'frame',
        'x',
        'y',
        'width',
        'height',
        'score',
      ]),
      notes: [
        `Frames searched: ${search.framesSearched}. Faces: ${kept.length}. Groups: ${groupCount}.`,
        NO_IDENTITY,
        ...(path ? [`The frame's time and the video's hash are in ${sourceFileOf(path)}.`] : []),
      ],
      figures: async () => groupFigures(kept, await portraits()),
    };
  },
});

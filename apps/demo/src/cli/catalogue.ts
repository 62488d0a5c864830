/**
 * Every command with its summary. `pen` lives in `commands/pen.ts`, and a two-word name such as
 * `script check` in `commands/script-check.ts`. Only the one that is called gets loaded.
 */
export const CATALOGUE: Record<string, string> = {
  info: 'say what a file holds',
  convert: 'write a file in the format of another extension',

  pen: 'measure the length, speed and fluency of pen recordings',
  fitts: "fit Fitts's law to a table of aimed movements",
  test: 'analyse motor tests: spiral, pattern, autokinetic light, aiming, tremor',
  verify: 'score questioned signatures against references',

  gaze: 'find fixations, saccades, pursuit and blinks',
  writing:
    "analyse pauses, words and gaze in recordings of writing, with Eye and Pen's extractions",

  devices: 'list the HID pens and serial ports',
  record: 'record a pen, an eye tracker and triggers on one clock, and test their delivery',
  recover: "write out a recording's journal, even if the recorder was killed",
  calibrate: "fit an eye tracker's calibration and give its error in degrees",
  hid: "decode a capture of a tablet's HID reports",

  'script check': 'find the faults of an Eye and Pen script, by line',
  'script run': 'present a script in a browser and record, or run it dry',
  'script new': 'write a ready protocol: Fitts, pattern, autokinetic light, handwriting',
  'script log': "list and draw a session's log",
  'script comment': 'replay a recording in a browser, and record comments on it',
  'whiteboard check': 'check a Pigeon plan and its materials, and list its pairs',
  'whiteboard run': 'serve a shared drawing study to browsers, or resume one',
  'whiteboard stats': 'measure the drawing, turns and overlap in whiteboard logs',
  'whiteboard picture': 'draw a whiteboard log as PNG, SVG or FIG',
  'whiteboard play': 'play a whiteboard log in a browser, and mark it',

  edit: 'enhance an image and record each step in a history',
  replay: 'repeat an edit history on its original and check every step',

  binarize: 'separate ink from paper',
  measure: 'measure the lines, words, zones, slant and margins of a handwritten page',
  writers: 'score how alike the hands on scanned pages are',
  examine: "compute the statistics of an examiner's marks on a scan",
  extract: 'part writing from stamps and other inks, by colour or mask',
  shading: 'map where the ink is heavy and where it is light',
  grafotyp: 'measure the contour of a scanned signature, or compare two',
  globalgraf: "compare two examinations' polygons, elements, densities and arcs",
  reliability: 'test whether runs or examiners measure alike',
  color: 'measure dominant wavelength and purity, or sort pixels by colour',
  density: 'count or group grey levels, or read a profile and its ruggedness',
  grid: 'lay a modular grid over a scan',
  plate: 'set letter samples from several scans on one true-scale sheet',

  graphology: 'apply decision rules and kNN to handwriting measurements',
  'rules check': 'check a file of decision rules',
  'rules codes': 'list the measurement codes',
  knn: 'evaluate a nearest-neighbour model on its own cases',
  norm: "rank the fragments of a text by their departure from the writer's own norm",

  filter: 'remove a periodic background, or mask the spectrum by hand',
  separate: 'separate two overlapped fingerprints',
  minutiae: "find a print's minutiae, cores and deltas, enhance it, or write an ISO record",
  prints: "pair a mark's minutiae with those of known prints, and chart the best",
  chart: "draw the court chart of an examiner's points on one or two prints",
  compare: 'overlay, subtract or splice two images, or show them in a split view',
  distance: 'calibrate an image and measure lengths on it',
  document: 'draw a graphic document as PDF or SVG',
  seal: 'align and compare seal impressions, and merge partial ones',

  bullets: 'compare bullets by the striae on their lands',
  cases: 'compare cartridge cases by their breech-face and firing-pin marks',
  toolmarks: 'compare striated toolmarks, allowing for a change of scale',
  'scan check': 'rate the quality of 3-D scans, and draw them lit and as depth maps',
  'index add': 'add bullets or cases to a ballistic index',
  'index calibrate': 'score known non-matches, so that searches can place their scores',
  'index search': 'rank the entries of a ballistic index by their likeness to an exhibit',

  forms: 'read a folder of handwritten forms into a table',
  'form print': 'print a form template at its true size',
  'form review': "show one sheet's fields, and correct them",
  'form output': "write an output definition: the table's columns and their order",
  'form samples': 'make character samples of your own hand from labelled ink',
  recognize: 'recognise handwritten digits, letters, kana and kanji',

  'archive init': 'make an archive, with you as its admin',
  'archive case': 'add a case or subject',
  'archive add': 'add files and folders to a case as items',
  'archive list': 'filter, search and sort items or cases',
  'archive edit': 'change fields, rename or move',
  'archive note': 'add a note',
  'archive get': "copy out a record's originals",
  'archive analyse': 'run ballistic-marks, pen or your own analysis on items',
  'archive search': 'rank items by their likeness to one',
  'archive confirm': 'confirm or reject a candidate',
  'archive rerun': "repeat an item's results and compare",
  'archive jobs': 'list or cancel jobs',
  'archive report': 'show all that a case holds',
  'archive delete': 'put a record in the recycle bin',
  'archive restore': 'take a record out of the recycle bin',
  'archive export': 'write cases to one file with checksums',
  'archive import': 'add the cases of an export',
  'archive verify': 'look for changed rows and files',
  'archive log': 'read the audit trail',
  'archive user': 'list, add, change or block users',
  'archive collection': 'list or add collections, and set their rights',
  'archive form': 'list or save forms and pick lists',
  'archive intake': 'read handwritten forms into a case',
  'archive review': "show an archived sheet's fields, and correct them",
  'archive records': 'search archived forms, and export them as a table',
  worker: "take tasks from an archive's queue",
};

/** What the help says of a first word that several commands share. */
export const GROUPS: Partial<Record<string, string>> = {
  script: 'check and run Eye and Pen scripts, and ready protocols',
  whiteboard: "run and analyse Pigeon's shared drawing studies",
  rules: 'check a file of decision rules, or list the measurement codes',
  form: 'print templates, review sheets and define outputs for "forms"',
  archive: 'keep cases, evidence and results, with users and an audit trail',
  index: 'build, calibrate and search an index of bullets or cases',
};

/** The example in the help of such a word. */
export const GROUP_EXAMPLES: Partial<Record<string, string[]>> = {
  archive: [
    'archive init',
    'archive case test-fires',
    'archive add test-fires scans/K1 scans/K2',
    'archive case 2026-114 --field place="Mill Road"',
    'archive add 2026-114 scans/Q1',
    'archive analyse ballistic-marks test-fires 2026-114',
    'archive search 2026-114/Q1',
    'archive confirm 2026-114/Q1 test-fires/K1 --reason "agree under the microscope"',
    'archive report 2026-114 --report 2026-114.pdf',
    'archive export backup.tar.gz',
    'archive verify',
  ],
};

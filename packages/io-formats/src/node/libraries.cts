// Loading these takes longer than reading a small file, so Node loads each when it is first used.
// The readers that need them are synchronous, hence `require`, which a bundler for Node can follow too.
/* eslint-disable @typescript-eslint/no-require-imports */

function once<Library>(load: () => Library): () => Library {
  let library: Library | undefined;
  return () => (library ??= load());
}

const xmlLibrary = once(() => require('fast-xml-parser') as typeof import('fast-xml-parser'));
const zipLibrary = once(() => require('fflate') as typeof import('fflate'));
const csvLibrary = once(() => require('papaparse') as typeof import('papaparse'));

export = { xmlLibrary, zipLibrary, csvLibrary };

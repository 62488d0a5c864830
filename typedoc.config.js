import { spawnSync } from 'node:child_process';
import { OptionDefaults } from 'typedoc';

// Links to the source need a remote, which a downloaded copy lacks.
const hasRemote = spawnSync('git', ['remote', 'get-url', 'origin']).status === 0;

export default {
  name: 'Ductus',
  entryPointStrategy: 'packages',
  entryPoints: ['packages/*'],
  packageOptions: {
    disableSources: !hasRemote,
    blockTags: [...OptionDefaults.blockTags, '@source', '@measured', '@command'],
    validation: { notExported: false },
  },
  projectDocuments: ['docs/**/*.md', 'apps/*/README.md', 'CONTRIBUTING.md'],
  useFirstParagraphOfCommentAsSummary: true,
  // Many small types are left unexported on purpose, and show by name only.
  validation: { notExported: false },
  treatWarningsAsErrors: true,
  out: 'out/api',
};

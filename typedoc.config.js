import { OptionDefaults } from 'typedoc';

export default {
  name: 'Ductus',
  entryPointStrategy: 'packages',
  entryPoints: ['packages/*'],
  packageOptions: { blockTags: [...OptionDefaults.blockTags, '@source', '@measured', '@command'] },
  projectDocuments: ['docs/**/*.md', 'apps/*/README.md', 'CONTRIBUTING.md'],
  useFirstParagraphOfCommentAsSummary: true,
  treatWarningsAsErrors: true,
  out: 'out/api',
};

// Copies what a PDF needs out of two packages that would add 14 MB to every install.
import { copyFileSync, mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';

const FACES = ['Sans', 'Sans-Bold', 'Sans-Oblique', 'Sans-BoldOblique', 'SansMono'];
const FILES = {
  ...Object.fromEntries(
    FACES.map((face) => [`DejaVu${face}.ttf`, `dejavu-fonts-ttf/ttf/DejaVu${face}.ttf`]),
  ),
  'DejaVu.LICENSE': 'dejavu-fonts-ttf/LICENSE',
  'svg-to-pdfkit.cjs': 'svg-to-pdfkit/source.js',
  'svg-to-pdfkit.LICENSE': 'svg-to-pdfkit/LICENSE',
};

mkdirSync('dist/shipped', { recursive: true });
for (const [name, source] of Object.entries(FILES))
  copyFileSync(createRequire(import.meta.url).resolve(source), `dist/shipped/${name}`);

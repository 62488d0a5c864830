import { fileURLToPath } from 'node:url';
import { serveGallery } from './site.js';

const folder = fileURLToPath(new URL('../../out/web', import.meta.url));
const server = await serveGallery(folder, Number(process.env.PORT ?? 4173));
console.log(
  `The gallery is at ${server.resolvedUrls.local[0]}\nIts files, for any static host, are in ${folder}`,
);

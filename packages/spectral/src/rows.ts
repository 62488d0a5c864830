// `@ductus/spectral/rows`: the row-by-row blur behind `gaussianFilter2d`, for Ductus's own packages.
export { blurRows, reflect } from './filters/blur-rows.js';

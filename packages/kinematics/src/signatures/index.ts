export type { SignatureCourse } from './course.js';
export { type SignatureModel, signatureModel } from './model.js';
export * from './verify.js';
export { verifySignature } from '../deprecated.js';

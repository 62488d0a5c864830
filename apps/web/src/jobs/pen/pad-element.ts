// A chunk of its own, fetched when a pad is first unfolded.
export { PadElement } from '@ductus/widgets';

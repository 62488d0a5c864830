export { japaneseRecognizer, japaneseStrokes } from './japanese.js';

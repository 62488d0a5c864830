export {
  type FormPageOptions,
  inkDocument,
  type InkDocumentOptions,
  templateDocument,
} from './pages.js';

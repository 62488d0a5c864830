// A subject's whiteboard.
import { mountWhiteboard } from '../whiteboard/browser/whiteboard.js';

mountWhiteboard(document.body, location.href);

import { type Examination, parseExamination } from '@ductus/graphometry';
import type { Context } from '../cli/command.js';
import { about, loadText } from '../cli/files.js';

export async function loadExamination(file: string, context: Context): Promise<Examination> {
  const text = await loadText(file, {}, context);
  return about(file, () => parseExamination(text));
}

import type { Warning } from '@ductus/core';

/** Options of {@link reportToPdf} and {@link documentToPdf}. */
export interface PdfOptions {
  /**
   * Font files (TTF, OTF or TTC) for characters that DejaVu lacks, such as Japanese, Chinese and
   * Korean. Those in the variable `DUCTUS_FONTS` follow them, and then the installed ones.
   */
  fonts?: readonly string[];
  /** Whether to look among the fonts that are installed. @defaultValue true */
  installedFonts?: boolean;
  /** Told of characters that no font has. @defaultValue a warning of the process */
  onWarning?(warning: Warning): void;
}

/** Two plots of this width stand side by side. */
export const HALF_WIDTH = 465;

import picocolors from "picocolors";

export type Style = ReturnType<typeof picocolors.createColors>;

export function createStyle(colors: boolean): Style {
  return picocolors.createColors(colors);
}

/** How text is laid out. */
export interface Layout {
  readonly style: Style;
  /** In columns. */
  readonly width: number;
}

export interface Screen extends Layout {
  /** Whether the cursor can be moved, for a progress bar. */
  readonly isInteractive: boolean;
  write(text: string): void;
}

/** For logs and files. */
export function plainLayout(): Layout {
  return { style: createStyle(false), width: 0 };
}

const doubleWidth =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\p{Emoji_Presentation}]/gu;

/** The columns that a terminal gives a line of unstyled text. */
export function columnsOf(text: string): number {
  return [...text.replace(/\p{M}/gu, "").replace(doubleWidth, "..")].length;
}

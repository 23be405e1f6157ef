import type { ByteString } from "../source/span.ts";

// Text with possible line breaks, and the printer that chooses among them.

const lineWidth = 80;

/** `width` is the length on one line; infinite when a break is certain. */
export type Layout =
  | ByteString
  | { readonly kind: "row"; readonly width: number; readonly parts: readonly Layout[] }
  | { readonly kind: "break"; readonly width: number; readonly blank: boolean }
  | { readonly kind: "indent"; readonly width: number; readonly content: Layout }
  | { readonly kind: "choice"; readonly width: number; readonly flat: Layout; readonly broken: Layout }
  | {
      readonly kind: "fill";
      readonly width: number;
      readonly items: readonly Layout[];
      readonly separator: ByteString;
      /** Continuation lines start under the first item when there is room, or else are indented by this much. */
      readonly hanging: number;
      readonly aligned: boolean;
    };

export function widthOf(layout: Layout): number {
  return typeof layout === "string" ? layout.length : layout.width;
}

/** Empty when the layout starts with no text. */
export function lastTextOf(layout: Layout | undefined): ByteString {
  if (typeof layout === "string") return layout;
  switch (layout?.kind) {
    case "row":
      return layout.parts.reduceRight<ByteString>((found, part) => found || lastTextOf(part), "");
    case "fill":
      return lastTextOf(layout.items.at(-1));
    case "indent":
      return lastTextOf(layout.content);
    case "choice":
      return lastTextOf(layout.flat);
    default:
      return "";
  }
}

export function firstTextOf(layout: Layout | undefined): ByteString {
  if (typeof layout === "string") return layout;
  if (layout?.kind === "fill") return firstTextOf(layout.items[0]);
  return layout?.kind === "row" ? firstTextOf(layout.parts[0]) : "";
}

function totalWidth(parts: readonly Layout[]): number {
  return parts.reduce<number>((sum, part) => sum + widthOf(part), 0);
}

export function row(...parts: Layout[]): Layout {
  return rowOf(parts);
}

export function rowOf(parts: readonly Layout[]): Layout {
  return { kind: "row", width: totalWidth(parts), parts };
}

/** Breaks in a row count as one. */
export const lineBreak: Layout = { kind: "break", width: Number.POSITIVE_INFINITY, blank: false };
export const blankLine: Layout = { kind: "break", width: Number.POSITIVE_INFINITY, blank: true };

export function indent(content: Layout): Layout {
  return { kind: "indent", width: widthOf(content), content };
}

/** Each item on a line of its own. */
export function lines(items: readonly Layout[]): Layout {
  return rowOf(items.flatMap((item) => [lineBreak, item]));
}

/** `flat` if it fits the rest of the line. */
export function choice(flat: Layout, broken: Layout): Layout {
  return { kind: "choice", width: widthOf(flat), flat, broken };
}

/** As many items on each line as fit. */
export function fill(items: readonly Layout[], separator: ByteString, hanging: number, aligned = false): Layout {
  const width = totalWidth(items) + Math.max(items.length - 1, 0) * (separator.length + 1);
  return { kind: "fill", width, items, separator, hanging, aligned };
}

export function printLayout(layout: Layout): ByteString {
  const printer = new Printer();
  printer.print(layout, 0);
  return printer.finish();
}

class Printer {
  private text = "";
  private column = 0;
  /** Breaks wait for the next text, which decides their indentation. */
  private pending: { margin: number; blank: boolean } | undefined;

  print(layout: Layout, margin: number): void {
    if (typeof layout === "string") {
      // A bracket closes where it was opened, not in the block that has just ended its line.
      if (this.pending !== undefined && /^\.?[)\]}]/.test(layout)) this.pending.margin = this.column = margin;
      this.write(layout);
      return;
    }
    switch (layout.kind) {
      case "row":
        for (const part of layout.parts) this.print(part, margin);
        break;
      case "break":
        this.pending = { margin, blank: layout.blank || this.pending?.blank === true };
        this.column = margin;
        break;
      case "indent":
        this.print(layout.content, margin + 2);
        break;
      case "choice":
        this.print(this.column + layout.width <= lineWidth ? layout.flat : layout.broken, margin);
        break;
      case "fill": {
        // A line that starts at the margin would start a new statement.
        const aligns = layout.aligned && this.column > margin && this.column <= lineWidth / 2;
        const continuation = aligns ? this.column : margin + layout.hanging;
        layout.items.forEach((item, index) => {
          const width = widthOf(item) + (index < layout.items.length - 1 ? layout.separator.length : 0);
          const gap = index > 0 ? " " : "";
          if (index > 0) this.write(layout.separator);
          const overflows = this.column + gap.length + width > lineWidth && (index > 0 || layout.aligned);
          this.print(overflows && continuation + width < lineWidth ? lineBreak : gap, continuation);
          this.print(item, margin);
        });
      }
    }
  }

  finish(): ByteString {
    return this.pending?.blank ? `${this.text}\n` : this.text;
  }

  private write(text: ByteString): void {
    if (text === "") return;
    if (this.pending !== undefined) this.text += (this.pending.blank ? "\n\n" : "\n") + " ".repeat(this.pending.margin);
    this.pending = undefined;
    this.text += text;
    this.column += text.length;
  }
}

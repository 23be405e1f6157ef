import { type Diagnostic, isError } from "../diagnostics/diagnostic.ts";
import { printInRustStyle } from "../diagnostics/print-rust.ts";
import { printAsSexp } from "../diagnostics/print-sexp.ts";
import { printAsText } from "../diagnostics/print-text.ts";
import type { Host } from "../source/host.ts";
import { ignoreStyle } from "../source/identifier.ts";
import { type ByteString, encodeUtf8, textToBytes, unknownSpan } from "../source/span.ts";
import type { Configuration } from "./configuration.ts";

/** Prints diagnostics in the chosen format, and counts the errors. */
export class Reporter {
  errorCount = 0;
  displayPath: (path: string) => ByteString = encodeUtf8;
  private readonly host: Host;
  private readonly configuration: Configuration;

  constructor(host: Host, configuration: Configuration) {
    this.host = host;
    this.configuration = configuration;
  }

  report(diagnostic: Diagnostic): void {
    const { messageFormat, errorStyle, colors, unitSeparator, messagesToStdout } = this.configuration;
    if (isError(diagnostic)) this.errorCount++;
    const print = messageFormat === "sexp" ? printAsSexp : errorStyle === "rust" ? printInRustStyle : printAsText;
    const text = print(diagnostic, { displayPath: this.displayPath, colors });
    this.host.print(
      messagesToStdout ? "stdout" : "stderr",
      textToBytes(unitSeparator ? text.replace(/\n$/, "\x1f\n") : text),
    );
  }

  /** The driver's own hints, which tell of its progress. */
  progress(category: "Conf" | "SuccessX" | "Exec", message: string): void {
    const { notes, verbosity } = this.configuration;
    if (!notes.hints || !(notes.switched.get(`hint:${ignoreStyle(category)}`) ?? verbosity > 0)) return;
    this.report({ kind: category, severity: "hint", span: unknownSpan, message: encodeUtf8(message), category });
  }
}

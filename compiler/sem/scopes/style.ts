import type { NimSymbol } from "../../model/symbols.ts";
import type { Identifier } from "../../source/identifier.ts";
import { identifierKey } from "../../source/identifier.ts";
import type { Span } from "../../source/span.ts";
import type { Context } from "../context.ts";
import { hint, reportError } from "../reporting.ts";

// `--styleCheck`: names are defined in the standard style, and used as they were defined.

/** Types start with a capital, constants and enum fields as they like, and all else in lower case. Only capitals take underscores. */
function standardSpelling({ name, kind }: NimSymbol): string {
  const { text } = name;
  const mayShout = kind === "const" || kind === "enumField" || kind === "type" || kind === "genericParam";
  if (mayShout && text === text.toUpperCase()) return text;
  const joined = text.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
  if (kind === "const" || kind === "enumField") return joined;
  const first = joined.charAt(0);
  return (mayShout ? first.toUpperCase() : first.toLowerCase()) + joined.slice(1);
}

/** Undefined where the style is not checked, as in code that a template, macro or generic brings along. */
function styleMode(context: Context): string | undefined {
  if (context.trace !== undefined || context.module.frozen) return undefined;
  const mode = context.compilation.request.settings.options.get("stylecheck");
  return mode === undefined || mode === "off" || !context.options.current.checksStyle ? undefined : mode;
}

function complain(context: Context, span: Span, written: string, wanted: string): void {
  const message = `'${written}' should be: '${wanted}'`;
  if (styleMode(context) === "error") reportError(context, span, "SemLinterReport", message);
  else hint(context, span, "Name", message);
}

/** The name as it stands in the source. A tree may hold a symbol instead, and one that a macro made stands nowhere. */
function spellingAt({ compilation }: Context, span: Span, { key }: Identifier): string | undefined {
  const written = /^\.?([A-Za-z]\w*)/.exec(compilation.sourceFrom(span))?.[1];
  return written !== undefined && identifierKey(written) === key ? written : undefined;
}

export function checkDefinitionStyle(context: Context, symbol: NimSymbol): void {
  if (styleMode(context) === undefined || context.compilation.request.settings.options.has("stylecheckscope")) return;
  const [written, wanted] = [symbol.name.text, standardSpelling(symbol)];
  if (wanted !== written && spellingAt(context, symbol.span, symbol.name) !== undefined)
    complain(context, symbol.span, written, wanted);
}

export function checkUsageStyle(context: Context, { name }: NimSymbol, span: Span): void {
  const written = styleMode(context) === undefined ? undefined : spellingAt(context, span, name);
  if (written !== undefined && written !== name.text) complain(context, span, written, name.text);
}

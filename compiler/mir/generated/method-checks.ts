import { basename } from "node:path";
import { type Diagnostic, errorAt } from "../../diagnostics/diagnostic.ts";
import { type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import { encodeUtf8 } from "../../source/span.ts";
import type { Context } from "../catalog.ts";
import { overrides } from "./dispatch.ts";

function faultOf(context: Context, method: NimSymbol, earlier: readonly NimSymbol[]): Diagnostic | undefined {
  const { span, name } = method;
  const isBase = method.has(SymbolFlag.baseMethod);
  if (earlier.some((other) => overrides(context, method, other))) {
    return isBase ? errorAt(span, "SemNotABaseMethod", "method is not a base") : undefined;
  }
  const heir = earlier.find((other) => overrides(context, other, method));
  if (heir !== undefined) {
    const place = `${encodeUtf8(basename(heir.span.file.path))}(${heir.span.line}, ${heir.span.column + 1})`;
    const message = `invalid declaration order; cannot attach '${name.text}' to method defined here: ${place}`;
    return errorAt(span, "SemInvalidMethodDeclarationOrder", message);
  }
  const message = "use {.base.} for base methods; baseless methods are deprecated";
  return isBase ? undefined : { kind: "SemUseBase", severity: "warning", category: "UseBase", span, message };
}

/** A base method must say so, and must come before its overrides. Instances come in no order, and are left out. */
export function checkMethods(context: Context): Diagnostic[] {
  const byName = new Map<string, NimSymbol[]>();
  return context.services.methods().flatMap((method) => {
    if (method.routine?.instanceOf !== undefined) return [];
    const earlier = byName.get(method.name.key) ?? [];
    byName.set(method.name.key, [...earlier, method]);
    return faultOf(context, method, earlier) ?? [];
  });
}

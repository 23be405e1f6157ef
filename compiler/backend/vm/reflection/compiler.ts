import { dirname, resolve } from "node:path";
import type { Node } from "../../../model/tree.ts";
import { type ByteString, bytesToText, decodeUtf8, textToBytes } from "../../../source/span.ts";
import { type Bytes, bytesOf } from "../../managed/sequences.ts";
import type { Intrinsic, IntrinsicCall, Intrinsics } from "../intrinsic.ts";
import { hostBytes } from "../system-intrinsics.ts";
import { Fault } from "../values.ts";
import { copyBuiltTree, type MacroContext } from "./context.ts";

/** Messages, the compiler's surroundings, and the store behind `std/macrocache`. */
export function compilerIntrinsics(context: MacroContext): Intrinsics {
  const { host, services } = context;
  const store = new Map<ByteString, Node>();
  const folderOf = (call: IntrinsicCall): string => dirname(call.span().file.path);
  const note =
    (severity: "hint" | "warning"): Intrinsic =>
    (call) => {
      const span = call.optionalNode(1)?.span ?? call.span();
      const message = call.text(0);
      const kind = severity === "hint" ? "SemUserHint" : "SemUserWarning";
      return void services.report({ kind, severity, span, message, category: "User", facts: { str: message } });
    };
  const staticRead: Intrinsic = (call) => {
    const content = host.readFile(resolve(folderOf(call), decodeUtf8(call.text(0))));
    if (content === undefined) throw new Fault("VmCannotOpenFile", `cannot open file: ${call.text(0)}`);
    return bytesOf(bytesToText(content));
  };
  const execute = (call: IntrinsicCall): [Bytes, number] => {
    const { output, exitCode } = host.runShell(decodeUtf8(call.text(0)), textToBytes(call.text(1)), folderOf(call));
    return [bytesOf(bytesToText(output).replace(/\r?\n$/, "")), exitCode ?? -1];
  };
  return {
    error: (call) => {
      throw new Fault("SemUserError", call.text(0), call.optionalNode(1)?.span);
    },
    warning: note("warning"),
    hint: note("hint"),
    callsite: () => {
      const site = context.callSite();
      return site && copyBuiltTree(site);
    },
    getProjectPath: () => hostBytes(dirname(context.mainPath)),
    staticRead,
    slurp: staticRead,
    gorgeEx: execute,
    staticExec: (call) => execute(call)[0],
    gorge: (call) => execute(call)[0],
    cachedTree: (call) => {
      if (!store.has(call.text(0))) store.set(call.text(0), call.node(1));
      return store.get(call.text(0));
    },
  };
}

import {
  floatLiteralKinds,
  integerLiteralKinds,
  type NodeKind,
  nodeKinds,
  stringLiteralKinds,
} from "../../../model/node-kinds.ts";
import { type NimSymbol, SymbolFlag } from "../../../model/symbols.ts";
import { identifierNode, Node, type Payload } from "../../../model/tree.ts";
import { identifierKey } from "../../../source/identifier.ts";
import { type ByteString, decodeUtf8, type Span } from "../../../source/span.ts";
import { parseModule } from "../../../syntax/parser.ts";
import { renderTree } from "../../../syntax/renderer.ts";
import { fromBigInt } from "../../managed/integers.ts";
import { bytesOf } from "../../managed/sequences.ts";
import type { IntrinsicCall, Intrinsics } from "../intrinsic.ts";
import { indexFault } from "../natives.ts";
import { hostBytes } from "../system-intrinsics.ts";
import { Fault } from "../values.ts";
import { copyBuiltTree, type MacroContext } from "./context.ts";

const kindNumbers: ReadonlyMap<NodeKind, number> = new Map(nodeKinds.map((kind, number) => [kind, number]));
const lastAtom = nodeKinds.indexOf("NilLit");

function isAtom({ kind }: Node): boolean {
  return kind === "CommentStmt" || (kindNumbers.get(kind) ?? 0) <= lastAtom;
}

function hasText(kind: NodeKind): boolean {
  return stringLiteralKinds.has(kind) || kind === "CommentStmt";
}

function lacksField(field: string): Fault {
  return new Fault("VmFieldNotFound", `node lacks field: ${field}`);
}

function nameOf(node: Node | undefined): ByteString | undefined {
  switch (node?.kind) {
    case "Ident":
      return node.identifier.text;
    case "Sym":
      return node.symbol.name.text;
    case "OpenSymChoice":
    case "ClosedSymChoice":
      return nameOf(node.children[0]);
    case "AccQuoted":
      return node.children.map((part) => nameOf(part) ?? "").join("");
    case "Postfix":
      return nameOf(node.children[1]);
    default:
      return node !== undefined && stringLiteralKinds.has(node.kind) ? node.text : undefined;
  }
}

function sameTree(left: Node | undefined, right: Node | undefined): boolean {
  if (left === right) return true;
  if (left === undefined || right === undefined || left.kind !== right.kind || left.length !== right.length)
    return false;
  if (left.kind === "Ident") return left.identifier.key === right.identifier.key;
  return (
    Object.is(left.payload, right.payload) &&
    left.children.every((child, index) => sameTree(child, right.children[index]))
  );
}

function placedAt(node: Node, span: Span): Node {
  node.span = span;
  for (const child of node.children) placedAt(child, span);
  return node;
}

/** Building, reading and changing trees. */
export function nodeIntrinsics(context: MacroContext): Intrinsics {
  const identities = new Map<Node, number>();
  const generatedNames = new Map<NimSymbol, number>();
  /** Generated symbols get names of their own, so that the text means the same when it is parsed again. */
  const withNumberedNames = (node: Node): Node => {
    if (node.kind !== "Sym" || !node.symbol.has(SymbolFlag.generated))
      return node.withChildren(node.children.map(withNumberedNames));
    if (!generatedNames.has(node.symbol)) generatedNames.set(node.symbol, generatedNames.size + 1);
    return identifierNode(`${node.symbol.name.text.replace(":", "")}_${generatedNames.get(node.symbol)}`, node.span);
  };
  // As in NimSkull, an error in a built tree points at the macro's first argument, if it has one.
  const newSpan = (): Span => context.callSite()?.children[1]?.span ?? context.userSpan();
  const changeable = (call: IntrinsicCall, kind: string, action: string): Node => {
    const node = call.node(0);
    if (context.locked.has(node)) throw new Fault("VmCannotModifyTypechecked", "typechecked nodes may not be modified");
    if (isAtom(node)) throw new Fault(kind, `cannot ${action} node kind: nnk${node.kind}`);
    return node;
  };

  const checkIndex = (index: number, length: number): number => {
    if (index < 0 || index >= length) throw indexFault(index, length);
    return index;
  };
  const setPayload = (node: Node, fits: boolean, field: string, payload: Payload): undefined => {
    if (!fits) throw lacksField(field);
    node.payload = payload;
    return undefined;
  };
  return {
    kind: (call) => kindNumbers.get(call.node(0).kind),
    len: (call) => call.node(0).length,
    "[]": (call) => call.node(0).at(checkIndex(call.number(1), call.node(0).length)),
    "[]=": (call) => {
      const { children } = changeable(call, "VmCannotSetChild", "set child of");
      children[checkIndex(call.number(1), children.length)] = call.node(2);
      return undefined;
    },
    add: (call) => {
      changeable(call, "VmCannotAddChild", "add to").children.push(call.node(1));
      return call.node(0);
    },
    insert: (call) => {
      const { children } = changeable(call, "VmCannotAddChild", "add to");
      const position = checkIndex(call.number(1), 2 ** 24);
      while (children.length < position) children.push(new Node("Empty", call.node(0).span, [], undefined, undefined));
      return void children.splice(position, 0, call.node(2));
    },
    del: (call) => {
      const { children } = changeable(call, "VmCannotSetChild", "delete child of");
      if (call.number(2) > 0)
        checkIndex(checkIndex(call.number(1), children.length) + call.number(2) - 1, children.length);
      return void children.splice(call.number(1), call.number(2));
    },
    "==": (call) => sameTree(call.node(0), call.node(1)),
    eqIdent: (call) => {
      const [left, right] = [0, 1].map((index) =>
        Array.isArray(call.operands[index]) ? call.text(index) : nameOf(call.optionalNode(index)),
      );
      return left !== undefined && right !== undefined && identifierKey(left) === identifierKey(right);
    },
    nodeID: (call) => {
      if (!identities.has(call.node(0))) identities.set(call.node(0), identities.size + 1);
      return identities.get(call.node(0));
    },

    newNimNode: (call) => {
      const kind = nodeKinds[call.number(0)] ?? "Error";
      if (kind === "Error" || kind === "Ident" || kind === "Sym" || kind === "Type") {
        throw new Fault("VmCannotCreateNode", `cannot manually create a node of kind: nnk${kind}`);
      }
      const payload = integerLiteralKinds.has(kind)
        ? 0n
        : floatLiteralKinds.has(kind)
          ? 0
          : hasText(kind)
            ? ""
            : undefined;
      return new Node(kind, call.optionalNode(1)?.span ?? newSpan(), [], undefined, payload);
    },
    newIdentNode: (call) => identifierNode(call.text(0), newSpan()),
    copyNimNode: (call) => call.optionalNode(0)?.withChildren([]),
    copyNimTree: (call) => call.optionalNode(0) && copyBuiltTree(call.node(0)),

    intVal: (call) => {
      const node = call.node(0);
      if (node.kind === "Sym" && node.symbol.kind === "enumField") return node.symbol.position;
      if (!integerLiteralKinds.has(node.kind)) throw lacksField("intVal");
      return fromBigInt(BigInt.asIntN(64, node.integer));
    },
    floatVal: (call) => {
      if (!floatLiteralKinds.has(call.node(0).kind)) throw lacksField("floatVal");
      return call.node(0).float;
    },
    strVal: (call) => {
      const node = call.node(0);
      const text = hasText(node.kind) ? node.text : isAtom(node) ? nameOf(node) : undefined;
      if (text === undefined) throw lacksField("strVal");
      return bytesOf(text);
    },
    "intVal=": (call) => {
      const node = call.node(0);
      const value = node.kind.startsWith("UInt") ? BigInt.asUintN(64, call.integer(1)) : call.integer(1);
      return setPayload(node, integerLiteralKinds.has(node.kind), "intVal", value);
    },
    "floatVal=": (call) =>
      setPayload(call.node(0), floatLiteralKinds.has(call.node(0).kind), "floatVal", call.number(1)),
    "strVal=": (call) => setPayload(call.node(0), hasText(call.node(0).kind), "strVal", call.text(1)),

    lineInfoObj: (call) => {
      const { file, line, column } = call.node(0).span;
      return [hostBytes(file.path), line, column];
    },
    copyLineInfo: (call) => {
      call.node(0).span = call.node(1).span;
      return undefined;
    },
    setLineInfo: (call) => {
      const node = call.node(0);
      const path = decodeUtf8(call.text(1));
      const file = path === node.span.file.path ? node.span.file : { path, text: "" };
      node.span = { file, line: call.number(2), column: call.number(3), length: 1 };
      return undefined;
    },
    repr: (call) => bytesOf(renderTree(withNumberedNames(copyBuiltTree(call.node(0))))),
    parseCode: (call) => {
      const span = context.userSpan();
      const unicodeOperators = context.services.settings.experimental.has("unicodeoperators");
      const { tree, diagnostics } = parseModule({ path: span.file.path, text: call.text(0) }, { unicodeOperators });
      call.store(1, bytesOf(diagnostics[0]?.message ?? ""));
      return placedAt(tree, span);
    },
  };
}

import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { type Identifier, identifier } from "../source/identifier.ts";
import { InternalError } from "../source/internal-error.ts";
import type { ByteString, Span } from "../source/span.ts";
import type { NodeKind } from "./node-kinds.ts";
import type { Checks } from "./settings.ts";
import { NimSymbol } from "./symbols.ts";
import type { Type } from "./types.ts";

export type Payload = bigint | number | ByteString | Identifier | NimSymbol | Diagnostic | Checks | undefined;

/**
 * The one tree, untyped and typed, shaped as `std/macros` shows it. It is a single class because macros change
 * nodes freely. The checker never changes its input, and the VM copies a tree before a macro may change it.
 */
export class Node {
  kind: NodeKind;
  span: Span;
  children: Node[];
  /** Set by the checker on every expression that has a value. Statements have none, or `void`. */
  type: Type | undefined;
  /** Read it through the accessor that suits the kind. */
  payload: Payload;
  /** The documentation comment that belongs to a definition. */
  comment: ByteString | undefined = undefined;
  /** How an integer literal was written, for the renderer. */
  radix: 2 | 8 | 10 | 16 = 10;
  /** The checker made this node, and need not check it again. Copies made for macros lose the mark. */
  checked = false;
  /** An `Error` node is at or below this one. */
  faulty: boolean;

  constructor(kind: NodeKind, span: Span, children: Node[], type: Type | undefined, payload: Payload) {
    this.kind = kind;
    this.span = span;
    this.children = children;
    this.type = type;
    this.payload = payload;
    let faulty = kind === "Error";
    for (let index = children.length; index > 0 && !faulty; ) faulty = children[--index]?.faulty === true;
    this.faulty = faulty;
  }

  get length(): number {
    return this.children.length;
  }

  /** A child that the node's shape guarantees. Negative indices count from the end. */
  at(index: number): Node {
    const child = this.children[index < 0 ? this.children.length + index : index];
    if (child === undefined) throw new MalformedTree(this);
    return child;
  }

  /** Of `CharLit` to `UInt64Lit`. Always the mathematical value: unsigned literals are never negative. */
  get integer(): bigint {
    if (typeof this.payload !== "bigint") throw new MalformedTree(this);
    return this.payload;
  }

  get float(): number {
    if (typeof this.payload !== "number") throw new MalformedTree(this);
    return this.payload;
  }

  /** Of string literals and `CommentStmt`. */
  get text(): ByteString {
    if (typeof this.payload !== "string") throw new MalformedTree(this);
    return this.payload;
  }

  get identifier(): Identifier {
    if (typeof this.payload !== "object" || !("key" in this.payload)) throw new MalformedTree(this);
    return this.payload;
  }

  get symbol(): NimSymbol {
    if (!(this.payload instanceof NimSymbol)) throw new MalformedTree(this);
    return this.payload;
  }

  /** Of an `Error` node. Undefined when the fault was reported elsewhere. */
  get diagnostic(): Diagnostic | undefined {
    return typeof this.payload === "object" && "severity" in this.payload ? this.payload : undefined;
  }

  /** Of a checked `Pragma` statement that changed them: the checks in force from there on. */
  get checks(): Checks | undefined {
    return typeof this.payload === "object" && "overflow" in this.payload ? this.payload : undefined;
  }

  /** The type of a checked expression. */
  get checkedType(): Type {
    if (this.type === undefined) throw new InternalError(`${this.kind} node has no type`, this.span);
    return this.type;
  }

  /** A new unchecked node that differs only in its children. */
  withChildren(children: Node[]): Node {
    const copy = new Node(this.kind, this.span, children, this.type, this.payload);
    copy.comment = this.comment;
    copy.radix = this.radix;
    return copy;
  }

  withType(type: Type | undefined): Node {
    const copy = this.withChildren(this.children);
    copy.type = type;
    copy.checked = this.checked;
    return copy;
  }

  withSpan(span: Span): Node {
    const copy = this.withType(this.type);
    copy.span = span;
    return copy;
  }
}

/** A node lacks what its kind requires. Macros can build such trees, so the checker reports it as their fault. */
export class MalformedTree extends InternalError {
  readonly node: Node;

  constructor(node: Node) {
    super(`malformed ${node.kind} node`, node.span);
    this.node = node;
  }
}

export function tree(kind: NodeKind, span: Span, children: Node[] = [], type?: Type): Node {
  return new Node(kind, span, children, type, undefined);
}

export function emptyNode(span: Span): Node {
  return new Node("Empty", span, [], undefined, undefined);
}

export function identifierNode(name: Identifier | ByteString, span: Span): Node {
  return new Node("Ident", span, [], undefined, typeof name === "string" ? identifier(name) : name);
}

export function symbolNode(symbol: NimSymbol, span: Span, type: Type | undefined = symbol.type): Node {
  return new Node("Sym", span, [], type, symbol);
}

export function integerNode(value: bigint, span: Span, type?: Type, kind: NodeKind = "IntLit"): Node {
  return new Node(kind, span, [], type, value);
}

export function floatNode(value: number, span: Span, type?: Type, kind: NodeKind = "FloatLit"): Node {
  return new Node(kind, span, [], type, value);
}

export function stringNode(value: ByteString, span: Span, type?: Type, kind: NodeKind = "StrLit"): Node {
  return new Node(kind, span, [], type, value);
}

/** For parsed trees and those that macros build, since every later phase recurses into them. */
export const treeDepthLimit = 5000;

/** A deep copy that shares only symbols and types with the original. */
export function copyTree(node: Node): Node {
  return node.withChildren(node.children.map(copyTree));
}

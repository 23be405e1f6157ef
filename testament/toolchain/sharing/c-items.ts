// Reads the top level of a C file as Nim writes it. This is no C parser: any other form makes it give up.

export interface Item {
  readonly kind: "directive" | "type" | "prototype" | "function" | "variable";
  /** What it declares. Of the directives, only `#define` has a name. */
  readonly name: string;
  /** With the space and comments before it, so that the items add up to the file. */
  readonly text: string;
  /** What comes before a function's body, or before a variable's value or semicolon. */
  readonly head: string;
}

const literalOrComment = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\/\*[\s\S]*?\*\/|\/\/.*/.source;
const space = /(?:\s+|\/\*[\s\S]*?\*\/|\/\/.*)*/;
const directive = /#(?:.*\\\n)*.*/;
/** Nim guards the payload of a `seq` against being defined twice. */
const guardedStructure = /#ifndef (\w+)_PP\n#define \1_PP\nstruct \1 \{[\w\s*;[\]]*\};\n#endif/;

type Form = readonly [kind: Item["kind"], head: RegExp];

/** A form's group is the declared name. `N_NIMCALL(type, name)` and the like are macros of nimbase.h. */
const forms: readonly Form[] = [
  ["type", /^typedef N_\w+_PTR\([\w *]+, (\w+)\) *\([\w *,.]*\)$/],
  ["type", /^typedef (?:(?:struct|union) \{[\s\S]*\}|[\w *]+) (\w+)(?:\[\w*\])*$/],
  ["type", /^(?:struct|union) (\w+) \{[\s\S]*\}$/],
  ["prototype", /^[\w ]*\bN_\w+\([\w *]+, (\w+)\) *\([\w *,.]*\)(?: __attribute__\(\(noreturn\)\))?$/],
  ["prototype", /^[\w *]+ (\w+)\([\w *,.]*\)$/],
  ["variable", /^STRING_LITERAL\((\w+), ".*", \d+\)$/],
  ["variable", /^(?:static const struct \{[^{}]*\}|[\w *]+) (\w+)(?:\[\d+\])*$/],
];

function declaration(text: string, head: string, hasBody: boolean): Item | undefined {
  // An enumeration declares more names than its own.
  if (/\benum\b/.test(head)) return undefined;
  for (const [kind, pattern] of forms) {
    const name = pattern.exec(head)?.[1];
    if (name === undefined) continue;
    if (!hasBody) return { kind, name, text, head };
    return kind === "prototype" ? { kind: "function", name, text, head } : undefined;
  }
  return undefined;
}

class Reader {
  private readonly source: string;
  private position = 0;
  private readonly patterns = {
    space: new RegExp(space, "y"),
    directive: new RegExp(directive, "y"),
    guardedStructure: new RegExp(guardedStructure, "y"),
    outerMark: new RegExp(`${literalOrComment}|[#{};=]`, "g"),
    innerMark: new RegExp(`${literalOrComment}|[#{}]`, "g"),
  };

  constructor(source: string) {
    this.source = source;
  }

  items(): Item[] | undefined {
    const items: Item[] = [];
    for (;;) {
      const start = this.position;
      this.take(this.patterns.space);
      if (this.position === this.source.length) return items;
      const item = this.item(start);
      // A directive further down could change what any later word means.
      if (!item || (item.kind === "directive" && (items.at(-1) ?? item).kind !== "directive")) return undefined;
      items.push(item);
    }
  }

  private item(start: number): Item | undefined {
    const text = (): string => this.source.slice(start, this.position);
    const guarded = this.take(this.patterns.guardedStructure)?.[1];
    if (guarded) return { kind: "type", name: guarded, text: text(), head: "" };
    const line = this.take(this.patterns.directive)?.[0];
    if (line) return { kind: "directive", name: /^#\s*define\s+(\w+)/.exec(line)?.[1] ?? "", text: text(), head: "" };
    const headStart = this.position;
    let valuedHead: string | undefined;
    for (;;) {
      const mark = this.take(this.patterns.outerMark)?.[0];
      if (mark === undefined || mark === "#" || mark === "}") return undefined;
      if (mark.length > 1) continue;
      const head = valuedHead ?? this.source.slice(headStart, this.position - 1).trimEnd();
      if (mark === ";") return declaration(text(), head, false);
      if (mark === "=") valuedHead = head;
      else if (!this.closeBrace()) return undefined;
      else if (valuedHead === undefined && head.endsWith(")")) return declaration(text(), head, true);
    }
  }

  private closeBrace(): boolean {
    for (let depth = 1; depth > 0; ) {
      const mark = this.take(this.patterns.innerMark)?.[0];
      if (mark === undefined || mark === "#") return false;
      if (mark.length === 1) depth += mark === "{" ? 1 : -1;
    }
    return true;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.source);
    if (match) this.position = pattern.lastIndex;
    return match;
  }
}

export function readItems(source: string): Item[] | undefined {
  return new Reader(source).items();
}

import { type OutputUnit, type Schema, Validator } from "@cfworker/json-schema";
import {
  createScanner,
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import { sourceSizeLimit, sourceTooLarge } from "../../compiler/source/size-limit.ts";
import type { DialectName } from "../spec/dialect.ts";
import type { Target } from "../spec/spec.ts";
import { lineAt } from "../support/bytes.ts";
import { UsageError } from "../support/errors.ts";
import { pathKind, readUserText } from "../support/files.ts";
import { didYouMean } from "../support/names.ts";
import schema from "./testament.schema.json" with { type: "json" };

export interface CategoryConfig {
  readonly targets?: readonly Target[];
  readonly options?: readonly string[];
}

/** The content of `testament.json`. The schema beside this file describes each field. */
export interface Config extends CategoryConfig {
  readonly nim?: string;
  readonly dialect?: DialectName;
  readonly categories?: Readonly<Record<string, CategoryConfig>>;
  readonly timeout?: number;
  readonly maxOutput?: number;
  readonly maxMemory?: number;
  readonly serial?: readonly string[];
}

const configFile = "testament.json";
const nestingLimit = 64;

function fail(text: string, offset: number, message: string): never {
  const column = offset - text.slice(0, offset).lastIndexOf("\n");
  throw new UsageError(`${configFile}(${lineAt(text, offset)}, ${column}): ${message}`);
}

function reportViolation(text: string, tree: Node, errors: readonly OutputUnit[]): never {
  // The others only say that a part of their value is wrong.
  const violation = errors.find(
    ({ keyword }) => !["properties", "additionalProperties", "items", "$ref"].includes(keyword),
  );
  const names = (violation?.instanceLocation ?? "#")
    .split("/")
    .slice(1)
    .map((name) => decodeURIComponent(name).replaceAll("~1", "/").replaceAll("~0", "~"));
  const node = names.reduce(
    (parent, name) => findNodeAtLocation(parent, [parent.type === "array" ? Number(name) : name]) ?? parent,
    tree,
  );
  if (violation?.keyword === "false") {
    const name = names.at(-1) ?? "";
    const known = Object.keys(names.length > 1 ? schema.definitions.category.properties : schema.properties);
    fail(text, node.parent?.offset ?? 0, `unknown setting '${name}'${didYouMean(name, known)}`);
  }
  const cause = (violation?.error ?? "").replace(/^Instance/, "the value");
  fail(text, node.offset, names.length > 0 ? `'${names.join(".")}': ${cause}` : cause);
}

/** The parser and the validator recurse, and the validator fails on a name that is not Unicode. */
function checkTokens(text: string): void {
  const scanner = createScanner(text, true);
  const open: string[] = [];
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const offset = scanner.getTokenOffset();
    const mark = text.charAt(offset);
    if (mark === "[" || mark === "{") open.push(mark === "[" ? "]" : "}");
    else if (mark === open.at(-1)) open.pop();
    if (open.length > nestingLimit) fail(text, offset, `values are nested more than ${nestingLimit} deep`);
    if (/\p{Cs}/u.test(scanner.getTokenValue())) fail(text, offset, "this string holds half of a surrogate pair");
  }
}

export function parseConfig(text: string): Config {
  if (text.length > sourceSizeLimit) fail(text, 0, sourceTooLarge);
  checkTokens(text);
  const syntaxErrors: ParseError[] = [];
  const tree = parseTree(text, syntaxErrors, { allowTrailingComma: true, allowEmptyContent: true });
  for (const { error, offset } of syntaxErrors) {
    fail(
      text,
      offset,
      printParseErrorCode(error)
        .replace(/\B[A-Z]/g, " $&")
        .toLowerCase(),
    );
  }
  if (!tree) return {};
  const value = getNodeValue(tree);
  const { valid, errors } = new Validator(structuredClone(schema) as Schema, "7").validate(value);
  return valid ? value : reportViolation(text, tree, errors);
}

/** Reads the working directory's configuration, if it has one. */
export function loadConfig(): Config {
  return pathKind(configFile) ? parseConfig(readUserText(configFile)) : {};
}

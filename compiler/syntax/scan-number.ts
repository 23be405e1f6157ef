import { unicodeOperatorLength } from "./operators.ts";
import { digitValue, isDigit, isLetter, type Scanner } from "./scanner.ts";
import type { FloatLiteralKind, IntegerLiteralKind, Literal, NumberBase } from "./token.ts";

interface IntegerSuffix {
  readonly kind: IntegerLiteralKind;
  readonly bits: number;
  readonly signed: boolean;
}

const integerSuffixes: ReadonlyMap<string, IntegerSuffix> = new Map<string, IntegerSuffix>([
  ["", { kind: "IntLit", bits: 64, signed: true }],
  ["i8", { kind: "Int8Lit", bits: 8, signed: true }],
  ["i16", { kind: "Int16Lit", bits: 16, signed: true }],
  ["i32", { kind: "Int32Lit", bits: 32, signed: true }],
  ["i64", { kind: "Int64Lit", bits: 64, signed: true }],
  ["u", { kind: "UIntLit", bits: 64, signed: false }],
  ["u8", { kind: "UInt8Lit", bits: 8, signed: false }],
  ["u16", { kind: "UInt16Lit", bits: 16, signed: false }],
  ["u32", { kind: "UInt32Lit", bits: 32, signed: false }],
  ["u64", { kind: "UInt64Lit", bits: 64, signed: false }],
]);

const floatSuffixes: ReadonlyMap<string, FloatLiteralKind> = new Map<string, FloatLiteralKind>([
  ["f", "Float32Lit"],
  ["f32", "Float32Lit"],
  ["d", "Float64Lit"],
  ["f64", "Float64Lit"],
]);

const basePrefixes: Readonly<Record<string, NumberBase>> = { x: 16, X: 16, o: 8, O: 8, b: 2, B: 2 };
const zero: Literal = { form: "integer", kind: "IntLit", value: 0n, base: 10 };
const underscore = 95;
const apostrophe = 39;

interface Digits {
  /** Without sign or underscores, in a spelling that JavaScript reads. */
  readonly text: string;
  readonly base: NumberBase;
  readonly negative: boolean;
  readonly fractional: boolean;
}

/** Scans a number, from its sign or first digit to the end of its suffix. */
export function scanNumber(scanner: Scanner, unicodeOperators: boolean): Literal {
  const start = scanner.offset;
  const reject = (kind: string, describe: (spelling: string) => string): Literal => {
    while (isWordByte(scanner.peek()) || scanner.peek() === apostrophe) scanner.offset++;
    const spelling = scanner.text.slice(start, scanner.offset);
    scanner.fault(kind, describe(spelling), scanner.spanAt(start, spelling.length));
    return zero;
  };
  const invalid = (): Literal => reject("LexInvalidNumber", (spelling) => `invalid number: '${spelling}'`);

  const negative = scanner.peek() === 45;
  if (negative) scanner.offset++;
  if (scanner.lookingAt("0O")) {
    const advice = "is an invalid int literal; For octal literals use the '0o' prefix.";
    return reject("LexInvalidIntegerLiteralOctalPrefix", (spelling) => `${spelling} ${advice}`);
  }
  const digits = scanDigits(scanner, negative);
  if (digits === undefined) return invalid();
  if (scanner.peek() === underscore) {
    const rule = "only single underscores may occur in a token and token may not end with an underscore";
    return reject("LexMalformedUnderscores", () => `${rule}: e.g. '1__1' and '1_' are invalid`);
  }

  const digitsEnd = scanner.offset;
  const quoted = scanner.peek() === apostrophe;
  if (quoted) scanner.offset++;
  const suffixStart = scanner.offset;
  while (isWordByte(scanner.peek()) && !(unicodeOperators && unicodeOperatorLength(scanner.text, scanner.offset) > 0)) {
    scanner.offset++;
  }
  const suffix = scanner.text.slice(suffixStart, scanner.offset);
  if (quoted && suffix === "") return invalid();

  const floatKind = suffix === "" && digits.fractional ? "FloatLit" : floatSuffixes.get(suffix.toLowerCase());
  if (floatKind !== undefined) return floatLiteral(digits, floatKind);
  const integerSuffix = integerSuffixes.get(suffix.toLowerCase());
  if (integerSuffix !== undefined) {
    if (digits.fractional) return invalid();
    const literal = integerLiteral(digits, integerSuffix);
    return literal ?? reject("LexNumberNotInRange", (spelling) => `number out of range: '${spelling}'`);
  }
  if (quoted) return { form: "custom", digits: scanner.text.slice(start, digitsEnd), suffix: `'${suffix}` };
  if (/^[fdiu]/i.test(suffix)) {
    return reject("LexInvalidIntegerSuffix", (spelling) => `invalid number suffix: '${spelling}'`);
  }
  if (isDigit(suffix.charCodeAt(0))) return invalid();
  return reject("LexMalformedNumUnderscores", () => "invalid token: no whitespace between number and identifier");
}

function isWordByte(code: number): boolean {
  return isLetter(code) || isDigit(code) || code === underscore;
}

function scanDigits(scanner: Scanner, negative: boolean): Digits | undefined {
  const start = scanner.offset;
  const base = (scanner.peek() === 48 && basePrefixes[scanner.text.charAt(start + 1)]) || 10;
  if (base !== 10) scanner.offset += 2;
  if (!skipDigitRun(scanner, base)) return undefined;
  const integerEnd = scanner.offset;
  if (base === 10) {
    if (scanner.peek() === 46 && isDigit(scanner.peek(1))) {
      scanner.offset++;
      skipDigitRun(scanner, 10);
    }
    if ((scanner.peek() | 32) === 101) {
      scanner.offset += scanner.peek(1) === 43 || scanner.peek(1) === 45 ? 2 : 1;
      if (!skipDigitRun(scanner, 10)) return undefined;
    }
  }
  const text = scanner.text.slice(start, scanner.offset).replaceAll("_", "");
  return { text, base, negative, fractional: scanner.offset > integerEnd };
}

function skipDigitRun(scanner: Scanner, base: number): boolean {
  const start = scanner.offset;
  while (digitValue(scanner.peek()) < base) {
    scanner.offset += scanner.peek(1) === underscore && digitValue(scanner.peek(2)) < base ? 2 : 1;
  }
  return scanner.offset > start;
}

function floatLiteral({ text, base, negative }: Digits, kind: FloatLiteralKind): Literal {
  let value = Number(text);
  if (base !== 10) {
    // Other bases spell the bit pattern.
    const bits = new DataView(new ArrayBuffer(8));
    bits.setBigUint64(0, BigInt.asUintN(64, BigInt(text)));
    value = kind === "Float32Lit" ? bits.getFloat32(4) : bits.getFloat64(0);
  }
  return { form: "float", kind, value: negative ? -value : value, base };
}

/** Undefined when the number does not fit its type. */
function integerLiteral({ text, base, negative }: Digits, { kind, bits, signed }: IntegerSuffix): Literal | undefined {
  let value = BigInt(text);
  if (base !== 10) {
    // Other bases spell the bit pattern, so only the width is checked.
    value = BigInt.asUintN(64, value);
    if (BigInt.asUintN(bits, value) !== value) return undefined;
    if (signed) value = BigInt.asIntN(bits, negative ? -value : value);
    else if (negative) value = -value;
  } else if (negative) value = -value;
  if ((signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value)) !== value) return undefined;
  const needs64Bits = kind === "IntLit" && BigInt.asIntN(32, value) !== value;
  return { form: "integer", kind: needs64Bits ? "Int64Lit" : kind, value, base };
}

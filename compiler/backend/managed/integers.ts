/** A number while it is safe, and a BigInt only beyond. */
export type Integer = number | bigint;

export function fromBigInt(value: bigint): Integer {
  return value >= -9007199254740991n && value <= 9007199254740991n ? Number(value) : value;
}

export function wrapInteger(value: Integer, bits: number, signed: boolean): Integer {
  if (typeof value === "number") {
    if (bits <= 32) return signed ? (value << (32 - bits)) >> (32 - bits) : (value << (32 - bits)) >>> (32 - bits);
    if (signed || value >= 0) return value;
  }
  return fromBigInt(signed ? BigInt.asIntN(bits, BigInt(value)) : BigInt.asUintN(bits, BigInt(value)));
}

export function fitsInt64(value: Integer): boolean {
  return typeof value === "number" || BigInt.asIntN(64, value) === value;
}

// The operations below are exact. `wrapInteger` brings a result into its type.

export function addIntegers(left: Integer, right: Integer): Integer {
  if (typeof left === "number" && typeof right === "number" && Number.isSafeInteger(left + right)) return left + right;
  return fromBigInt(BigInt(left) + BigInt(right));
}

export function subtractIntegers(left: Integer, right: Integer): Integer {
  if (typeof left === "number" && typeof right === "number" && Number.isSafeInteger(left - right)) return left - right;
  return fromBigInt(BigInt(left) - BigInt(right));
}

// Adding 0 turns a negative zero into 0.

export function multiplyIntegers(left: Integer, right: Integer): Integer {
  if (typeof left === "number" && typeof right === "number" && Number.isSafeInteger(left * right))
    return left * right + 0;
  return fromBigInt(BigInt(left) * BigInt(right));
}

export function divideIntegers(left: Integer, right: Integer): Integer {
  if (typeof left === "number" && typeof right === "number" && right !== 0) return Math.trunc(left / right) + 0;
  return fromBigInt(BigInt(left) / BigInt(right));
}

export function remainderOfIntegers(left: Integer, right: Integer): Integer {
  if (typeof left === "number" && typeof right === "number" && right !== 0) return (left % right) + 0;
  return fromBigInt(BigInt(left) % BigInt(right));
}

export function shiftIntegerLeft(value: Integer, count: number): Integer {
  return multiplyIntegers(value, count < 53 ? 2 ** count : 1n << BigInt(count));
}

export function shiftIntegerRight(value: Integer, count: number): Integer {
  return typeof value === "number" ? Math.floor(value / 2 ** count) : fromBigInt(value >> BigInt(count));
}

export function upperWord(value: number): number {
  return Math.floor(value / 4294967296);
}

export function joinWords(upper: number, lower: number): Integer {
  const value = upper * 4294967296 + (lower >>> 0);
  return value < -9007199254740991 ? BigInt(value) : value;
}

export function andIntegers(left: Integer, right: Integer): Integer {
  if (typeof left !== "number" || typeof right !== "number") return fromBigInt(BigInt(left) & BigInt(right));
  return (left | 0) === left && (right | 0) === right
    ? left & right
    : joinWords(upperWord(left) & upperWord(right), left & right);
}

export function orIntegers(left: Integer, right: Integer): Integer {
  if (typeof left !== "number" || typeof right !== "number") return fromBigInt(BigInt(left) | BigInt(right));
  return (left | 0) === left && (right | 0) === right
    ? left | right
    : joinWords(upperWord(left) | upperWord(right), left | right);
}

export function xorIntegers(left: Integer, right: Integer): Integer {
  if (typeof left !== "number" || typeof right !== "number") return fromBigInt(BigInt(left) ^ BigInt(right));
  return (left | 0) === left && (right | 0) === right
    ? left ^ right
    : joinWords(upperWord(left) ^ upperWord(right), left ^ right);
}

export function truncateFloat(value: number): Integer {
  const whole = Math.trunc(value) + 0;
  return Number.isSafeInteger(whole) ? whole : Number.isFinite(whole) ? BigInt(whole) : 0;
}

/** Rounds once. The bits that a `number` would lose are first folded into the lowest one that it keeps. */
export function toFloat32(value: Integer): number {
  return Math.fround(typeof value === "bigint" ? Number(value & 0x7ffn ? (value & ~0x7ffn) | 0x800n : value) : value);
}

export function bitsOfFloat(value: number, bits: number): Integer {
  if (bits === 32) return new Uint32Array(Float32Array.of(value).buffer)[0] as number;
  return fromBigInt(new BigUint64Array(Float64Array.of(value).buffer)[0] as bigint);
}

export function floatOfBits(pattern: Integer, bits: number): number {
  if (bits === 32) return new Float32Array(Uint32Array.of(Number(wrapInteger(pattern, 32, false))).buffer)[0] as number;
  return new Float64Array(BigUint64Array.of(BigInt(pattern)).buffer)[0] as number;
}

export function bitsOfSet(words: readonly number[]): Integer {
  return fromBigInt((BigInt((words[1] ?? 0) >>> 0) << 32n) | BigInt((words[0] ?? 0) >>> 0));
}

export function setOfBits(pattern: Integer, capacity: number): number[] {
  const bits = BigInt.asUintN(Math.min(capacity, 64), BigInt(pattern));
  return Array.from({ length: (capacity + 31) >> 5 }, (_, index) =>
    Number(BigInt.asIntN(32, bits >> BigInt(index * 32))),
  );
}

import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { floatToFixed, floatToScientific } from "./floats.ts";
import * as integers from "./integers.ts";
import { makeSet, setCardinality, setContains, setExcluding } from "./sets.ts";

describe("integers", () => {
  // Near the edges where the representation or the fast path changes.
  const edge = fc
    .tuple(fc.constantFrom(0n, 31n, 32n, 52n, 53n, 62n, 63n), fc.bigInt(-3n, 3n), fc.constantFrom(1n, -1n))
    .map(([power, offset, sign]) => sign * 2n ** power + offset);
  const operand = fc.oneof(edge, fc.bigInt(-(2n ** 53n), 2n ** 53n), fc.bigInt(-(2n ** 63n), 2n ** 64n));
  const { fromBigInt, ...operations } = integers;

  it.each([
    ["addIntegers", (a, b) => a + b],
    ["subtractIntegers", (a, b) => a - b],
    ["multiplyIntegers", (a, b) => a * b],
    ["divideIntegers", (a, b) => a / b],
    ["remainderOfIntegers", (a, b) => a % b],
    ["andIntegers", (a, b) => a & b],
    ["orIntegers", (a, b) => a | b],
    ["xorIntegers", (a, b) => a ^ b],
  ])("%s is exact, and a BigInt only when it must be", (name, exact) => {
    const property = fc.property(operand, operand, (left, right) => {
      fc.pre(right !== 0n);
      expect(operations[name](fromBigInt(left), fromBigInt(right))).toBe(fromBigInt(exact(left, right)));
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  it("shifts and wraps exactly", () => {
    const property = fc.property(operand, fc.nat(63), fc.constantFrom(8, 16, 32, 64), (value, count, bits) => {
      expect(integers.shiftIntegerLeft(fromBigInt(value), count)).toBe(fromBigInt(value << BigInt(count)));
      expect(integers.shiftIntegerRight(fromBigInt(value), count)).toBe(fromBigInt(value >> BigInt(count)));
      expect(integers.wrapInteger(fromBigInt(value), bits, true)).toBe(fromBigInt(BigInt.asIntN(bits, value)));
      expect(integers.wrapInteger(fromBigInt(value), bits, false)).toBe(fromBigInt(BigInt.asUintN(bits, value)));
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});

it("formats floats as C does", () => {
  expect([0.5, 1.5, 2.5, -0.4].map((value) => floatToFixed(value, 0))).toEqual(["0", "2", "2", "-0"]);
  expect(floatToFixed(1e22, 1)).toBe("10000000000000000000000.0");
  expect(floatToFixed(0.1, 20)).toBe("0.10000000000000000555");
  expect([9.999, 0, 1.25e-7].map((value) => floatToScientific(value, 2, 64))).toEqual([
    "1.00e+1",
    "0.00e+0",
    "1.25e-7",
  ]);
  expect(floatToScientific(Math.fround(0.1), -1, 32)).toBe("1e-1");
});

it("keeps sets across word boundaries", () => {
  const set = setExcluding(makeSet(70, [30, 33, 69, 69, 5, 4]), 32);
  expect(Array.from({ length: 70 }, (_, member) => member).filter((member) => setContains(set, member))).toEqual([
    30, 31, 33, 69,
  ]);
  expect(setCardinality(set)).toBe(4);
});

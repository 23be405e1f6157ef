/** Nim's `$` for floats: the shortest digits that read back as the same value. */
export function floatToString(value: number, bits: 32 | 64 = 64): string {
  if (Number.isNaN(value)) return "nan";
  if (!Number.isFinite(value)) return value > 0 ? "inf" : "-inf";
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  let shortest = value;
  for (let precision = 1; bits === 32 && precision <= 9; precision++) {
    shortest = Number(value.toPrecision(precision));
    if (Math.fround(shortest) === Math.fround(value)) break;
  }
  const scientific = shortest.toExponential();
  const exponent = Number(scientific.slice(scientific.indexOf("e") + 1));
  if (exponent < (bits === 32 ? -5 : -7) || exponent > (bits === 32 ? 8 : 16)) return scientific;
  const plain =
    exponent < -6 ? shortest.toFixed(scientific.replace(/e.*|\D/g, "").length - exponent - 1) : `${shortest}`;
  return plain.includes(".") ? plain : `${plain}.0`;
}

/** True of -0 and of a negated NaN too, which no comparison tells from their opposites. */
export function hasSignBit(value: number): boolean {
  return (new BigInt64Array(Float64Array.of(value).buffer)[0] ?? 0n) < 0n;
}

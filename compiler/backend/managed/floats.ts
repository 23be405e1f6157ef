// JavaScript's own formatting rounds ties away from zero and has a limit on digits. C's does neither.

/** The magnitude of `value` times ten to the `power`, rounded to the nearest integer, ties to even. */
export function scaledDigits(value: number, power: number): string {
  let whole = Math.abs(value);
  let denominator = 10n ** BigInt(Math.max(-power, 0));
  for (; !Number.isInteger(whole); whole *= 2) denominator *= 2n;
  const numerator = BigInt(whole) * 10n ** BigInt(Math.max(power, 0));
  const quotient = numerator / denominator;
  const excess = (numerator % denominator) * 2n - denominator;
  return String(excess > 0n || (excess === 0n && quotient % 2n === 1n) ? quotient + 1n : quotient);
}

export function signOfFloat(value: number): string {
  return value < 0 || Object.is(value, -0) ? "-" : "";
}

export function floatToFixed(value: number, precision: number): string {
  const digits = scaledDigits(value, precision).padStart(precision + 1, "0");
  return signOfFloat(value) + (precision > 0 ? `${digits.slice(0, -precision)}.${digits.slice(-precision)}` : digits);
}

/** With a negative `precision`: the fewest digits that read back as the same value of that width. */
export function floatToScientific(value: number, precision: number, bits: number): string {
  const magnitude = Math.abs(value);
  if (precision < 0) {
    if (bits === 64) return signOfFloat(value) + magnitude.toExponential();
    let digits = 0;
    while (digits < 8 && Math.fround(Number(magnitude.toExponential(digits))) !== magnitude) digits++;
    const even = floatToScientific(value, digits, bits);
    return Math.fround(Number(even)) === value ? even : value.toExponential(digits);
  }
  let exponent = Number(magnitude.toExponential(100).split("e")[1]);
  let digits = scaledDigits(value, precision - exponent).padStart(precision + 1, "0");
  if (digits.length > precision + 1) digits = scaledDigits(value, precision - ++exponent);
  const fraction = precision > 0 ? `.${digits.slice(1)}` : "";
  return `${signOfFloat(value)}${digits.charAt(0)}${fraction}e${exponent < 0 ? "" : "+"}${exponent}`;
}

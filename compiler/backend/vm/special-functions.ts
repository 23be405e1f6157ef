// The functions of C's `math.h` that JavaScript lacks, to within a few units in the last place.

const oneMinusEulersConstant = 0.42278433509846713;

/** ζ(power) − 1, by the Euler–Maclaurin formula. */
function zetaTail(power: number): number {
  const cut = 100;
  const third = power * (power + 1) * (power + 2);
  const corrections =
    power / (12 * cut) - third / (720 * cut ** 3) + (third * (power + 3) * (power + 4)) / (30240 * cut ** 5);
  let sum = cut ** -power * (cut / (power - 1) + 0.5 + corrections);
  for (let term = cut - 1; term >= 2; term--) sum += term ** -power;
  return sum;
}

/** ln Γ(2 + offset) by its Taylor series, for an offset of at most a half. */
function logGammaNearTwo(offset: number): number {
  let sum = 0;
  for (let power = 30; power >= 2; power--) sum = zetaTail(power) / power - offset * sum;
  return offset * (oneMinusEulersConstant + offset * sum);
}

/** Γ(x) is `factor` times Γ(2 + offset). */
function shiftToTwo(x: number): { factor: number; offset: number } {
  let [above, below, argument] = [1, 1, x];
  while (argument > 2.5) above *= --argument;
  while (argument < 1.5) below *= argument++;
  return { factor: above / below, offset: x - Math.round(x - argument + 2) };
}

export function gamma(x: number): number {
  if (x === 0) return 1 / x;
  if (x < 0 && x === Math.floor(x)) return Number.NaN;
  if (Math.abs(x) > 200) return x > 0 ? Number.POSITIVE_INFINITY : 0 * Math.sin(Math.PI * x);
  const { factor, offset } = shiftToTwo(x);
  return factor * Math.exp(logGammaNearTwo(offset));
}

export function logGamma(x: number): number {
  if (x === Number.POSITIVE_INFINITY || (x <= 0 && x === Math.floor(x))) return Number.POSITIVE_INFINITY;
  if (x < -100) return Math.log(Math.PI / Math.abs(Math.sin(Math.PI * (x % 1)))) - logGamma(1 - x);
  // Stirling's series.
  if (x > 100)
    return (
      (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + 1 / (12 * x) - 1 / (360 * x ** 3) + 1 / (1260 * x ** 5)
    );
  const { factor, offset } = shiftToTwo(x);
  return Math.log(Math.abs(factor)) + logGammaNearTwo(offset);
}

export function errorFunction(x: number): number {
  if (Math.abs(x) >= 1) return Math.sign(x) * (1 - complementaryErrorFunction(Math.abs(x)));
  let series = 1;
  for (let term = 25; term >= 1; term--) series = 1 + (series * 2 * x * x) / (2 * term + 1);
  return (2 / Math.sqrt(Math.PI)) * x * Math.exp(-x * x) * series;
}

export function complementaryErrorFunction(x: number): number {
  if (!(x >= 1)) return 1 - errorFunction(x);
  // Laplace's continued fraction.
  let fraction = x;
  for (let term = 300; term >= 1; term--) fraction = x + term / 2 / fraction;
  return Math.exp(-x * x) / Math.sqrt(Math.PI) / fraction;
}

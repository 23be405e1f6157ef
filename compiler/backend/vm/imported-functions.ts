import { complementaryErrorFunction, errorFunction, gamma, logGamma } from "./special-functions.ts";

type MathFunction = (first: number, second: number) => number;

const doubleFunctions: Readonly<Record<string, MathFunction>> = {
  sqrt: Math.sqrt,
  cbrt: Math.cbrt,
  exp: Math.exp,
  expm1: Math.expm1,
  log: Math.log,
  log1p: Math.log1p,
  log2: Math.log2,
  log10: Math.log10,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  atan2: Math.atan2,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  asinh: Math.asinh,
  acosh: Math.acosh,
  atanh: Math.atanh,
  floor: Math.floor,
  ceil: Math.ceil,
  trunc: Math.trunc,
  fabs: Math.abs,
  tgamma: gamma,
  lgamma: logGamma,
  erf: errorFunction,
  erfc: complementaryErrorFunction,
  hypot: (first, second) => Math.hypot(first, second),
  pow: (base, exponent) => (base === 1 ? 1 : base ** exponent),
  fmod: (dividend, divisor) => dividend % divisor,
  round: (value) => Math.sign(value) * Math.round(Math.abs(value)),
  copysign: (magnitude, sign) => (sign < 0 || Object.is(sign, -0) ? -Math.abs(magnitude) : Math.abs(magnitude)),
};

/** The mathematical functions of C, and of JavaScript's `Math`, so that the same declarations work in the VM. */
export const importedFunctions: ReadonlyMap<string, MathFunction> = new Map(
  Object.entries(doubleFunctions).flatMap(([name, compute]): [string, MathFunction][] => [
    [name, compute],
    [`${name}f`, (first, second) => Math.fround(compute(first, second))],
    [`Math.${name}`, name === "round" ? Math.round : compute],
  ]),
);

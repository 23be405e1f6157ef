discard """
  description: "std/math: elementary functions and integer arithmetic"
  targets: "c js vm"
"""

import std/math

func near(a, b: float): bool = abs(a - b) < 1e-6

proc elementary[T]() =
  let half = T(0.5)
  doAssert sqrt(T(9)) == 3 and cbrt(T(27)).near(3) and pow(T(2), T(10)) == 1024 and hypot(T(3), T(4)) == 5
  doAssert ln(exp(half)).near(0.5) and log2(T(8)) == 3 and log10(T(100)) == 2 and log(T(9), T(3)).near(2)
  doAssert arcsin(sin(half)).near(0.5) and arccos(cos(half)).near(0.5) and arctan(tan(half)).near(0.5)
  doAssert arcsinh(sinh(half)).near(0.5) and arccosh(cosh(half)).near(0.5) and arctanh(tanh(half)).near(0.5)
  doAssert arccot(cot(half)).near(0.5) and arcsec(sec(half)).near(0.5) and arccsc(csc(half)).near(0.5)
  doAssert arccoth(coth(half)).near(0.5) and arcsech(sech(half)).near(0.5) and arccsch(csch(half)).near(0.5)
  doAssert arctan2(T(1), T(0)).near(PI / 2) and degToRad(T(180)).near(PI) and radToDeg(T(0)) == 0
  doAssert floor(-half) == -1 and ceil(half) == 1 and trunc(T(-1.5)) == -1 and round(T(-2.5)) == -3
  doAssert round(T(1.26), 1).near(1.3) and T(-7) mod T(4) == -3 and splitDecimal(T(-1.5)) == (T(-1), -half)
  doAssert copySign(half, T(-1)) == -half and signbit(-half) and not isNaN(half) and almostEqual(half, half)
  when not defined(js):
    doAssert gamma(T(5)).near(24) and lgamma(T(3)).near(ln(2.0)) and erf(half).near(0.5204998778)
    doAssert erfc(T(2)).near(0.004677735)

proc main() =
  elementary[float]()
  elementary[float32]()
  doAssert TAU == 2 * PI and ln(E).near(1) and almostEqual(0.1 + 0.2, 0.3) and not almostEqual(1.0, 1.001)
  doAssert classify(NaN) == fcNan and classify(5e-324) == fcSubnormal and classify(-Inf) == fcNegInf
  doAssert floorDiv(-7, 2) == -4 and floorMod(-7, 2) == 1 and euclDiv(-7, -2) == 4 and euclMod(-7, -2) == 1
  doAssert ceilDiv(7, 2) == 4 and 3 ^ 4 == 81 and 0.5 ^ 2 == 0.25 and sgn(-3) == -1 and clamp(9, 1 .. 5) == 5
  doAssert gcd(12, -18) == 6 and gcd([8, 12, 6]) == 2 and lcm(4, 6) == 12 and lcm([2, 3, 4]) == 12
  doAssert binom(10, 3) == 120 and binom(5, 0) == 1 and fac(10) == 3628800
  doAssert isPowerOfTwo(64) and not isPowerOfTwo(0) and nextPowerOfTwo(65) == 128
  doAssert sum([1, 2, 3]) == 6 and prod([2.0, 4.0]) == 8 and cumsummed([1, 2, 3]) == @[1, 3, 6]
  when nimvm: discard
  else:
    var exponent = 0
    doAssert frexp(-12.0) == (-0.75, 4) and frexp(0.25, exponent) == 0.5 and exponent == -1

static: main()
main()

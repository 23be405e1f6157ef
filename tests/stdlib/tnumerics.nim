discard """
description: '''
`std/rationals`, `std/complex` and `std/stats`.
'''
targets: "c js vm"
"""

import std/[complex, math, rationals, stats]

proc fractions() =
  var part = 2 // -4
  doAssert $part == "-1/2" and abs(part) == -part and reciprocal(part) == toRational(-2)
  doAssert [part + 1 // 3, part - 1, 3 * part, 1 / part] == [-1 // 6, -3 // 2, -3 // 2, -2 // 1]
  part += 2
  part *= 2 // 3
  part -= 1 // 4
  part /= 3
  doAssert part == initRational(1, 4) and part < 1 // 3 and part <= part and cmp(1 // 3, part) > 0
  doAssert ((-7 // 2) div (1 // 1), floorDiv(-7 // 2, 1 // 1), toInt(-7 // 2)) == (-3, -4, -3)
  doAssert (-7 // 2) mod (1 // 1) == -1 // 2 and floorMod(-7 // 2, 1 // 1) == 1 // 2
  doAssert toRational(PI, 200) == 355 // 113 and toFloat(part) == 0.25
  var unreduced = Rational[int](num: 2, den: 8)
  doAssert hash(unreduced) == hash(part)
  reduce(unreduced)
  doAssert unreduced.num == 1

proc near(a, b: float): bool = abs(a - b) < 1e-9
proc near(a, b: Complex64): bool = abs(a - b) < 1e-9

proc plane() =
  var z = complex(3.0, 4.0)
  doAssert ($z, abs(z), abs2(z)) == ("(3.0, 4.0)", 5.0, 25.0) and z == 3.0 + im(4.0)
  doAssert z * conjugate(z) == complex64(25) and near(z * inv(z), complex64(1)) and near(1.0 / z, inv(z))
  doAssert sqrt(z) == complex(2.0, 1.0) and sqrt(complex64(-4)) == 2.0 * im(float64)
  doAssert near(rect(polar(z).r, phase(z)), z) and near(pow(z, 2.0), z * z)
  doAssert near(exp(ln(z)), z) and near(log2(complex64(8)), log10(complex64(1000)))
  doAssert complex32(1, 2).im == 2
  z += z
  z -= complex(5.0, 7.0)
  z *= z
  z /= im(4.0)
  doAssert z == complex64(0.5)
  z = complex(0.3, 0.4)
  doAssert near(sin(z) * sin(z) + cos(z) * cos(z), complex64(1)) and near(cosh(z) + sinh(z), exp(z))
  for back in [arcsin(sin z), cos(arccos z), arctan(tan z), arccot(cot z), arcsec(sec z), arccsc(csc z),
               arcsinh(sinh z), arccosh(cosh z), arctanh(tanh z), arccoth(coth z), arcsech(sech z), arccsch(csch z)]:
    doAssert near(back, z)

proc statistics() =
  const data = [2, 4, 4, 4, 5, 5, 7, 9]
  var whole, rest: RunningStat
  whole.push data[0 .. 2]
  rest.push data[3 .. ^1]
  whole += rest
  doAssert (whole.n, whole.min, whole.max, rest.sum) == (8, 2.0, 9.0, 30.0)
  doAssert near(whole.mean, 5) and near(whole.standardDeviation, 2) and near(whole.skewness, 0.65625)
  doAssert near(mean(data), 5) and near(variance(data), 4) and near(standardDeviation(data), 2)
  doAssert near(varianceS(data), 32 / 7) and near(standardDeviationS(data), sqrt(32 / 7))
  doAssert near(skewness(data), 0.65625) and near(skewnessS(data), 0.65625 * sqrt(56.0) / 6)
  doAssert near(kurtosis(data), -0.21875) and near(kurtosisS(data), 0.940625)
  doAssert ($whole)[0 .. 10] == "RunningStat"
  whole.clear()
  doAssert whole.n == 0

  var line, more: RunningRegress
  line.push([0, 1], [1, 3])
  more.push(2, 5)
  more.push(3.0, 7.0)
  line += more
  doAssert near(line.slope, 2) and near(line.intercept, 1) and near(line.correlation, 1)
  line.clear()
  doAssert line.n == 0

static: fractions()
fractions()
plane()
statistics()

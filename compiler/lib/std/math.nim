## Elementary functions, and arithmetic on integers and arrays.

const
  PI* = 3.141592653589793
  TAU* = 6.283185307179586
  E* = 2.718281828459045
  MaxFloat64Precision* = 16
  MaxFloat32Precision* = 8
  MaxFloatPrecision* = MaxFloat64Precision
  MinFloatNormal* = 2.2250738585072014e-308

type FloatClass* = enum fcNormal, fcSubnormal, fcZero, fcNegZero, fcNan, fcInf, fcNegInf

# The VM knows the functions of both C and JavaScript by name.
when defined(js) and not defined(vm):
  template unary(name: untyped, foreign: static string) =
    func name*(x: float64): float64 {.importc: "Math." & foreign, nodecl.}
    func name*(x: float32): float32 {.inline.} = float32(name(float64(x)))

  template binary(name, first, second: untyped, foreign: static string) =
    func name*(first, second: float64): float64 {.importc: "Math." & foreign, nodecl.}
    func name*(first, second: float32): float32 {.inline.} = float32(name(float64(first), float64(second)))
else:
  template unary(name: untyped, foreign: static string) =
    func name*(x: float64): float64 {.importc: foreign, header: "<math.h>".}
    func name*(x: float32): float32 {.importc: foreign & "f", header: "<math.h>".}

  template binary(name, first, second: untyped, foreign: static string) =
    func name*(first, second: float64): float64 {.importc: foreign, header: "<math.h>".}
    func name*(first, second: float32): float32 {.importc: foreign & "f", header: "<math.h>".}

unary(sqrt, "sqrt")
unary(cbrt, "cbrt")
unary(exp, "exp")
unary(ln, "log")
unary(log2, "log2")
unary(log10, "log10")
unary(sin, "sin")
unary(cos, "cos")
unary(tan, "tan")
unary(sinh, "sinh")
unary(cosh, "cosh")
unary(tanh, "tanh")
unary(arcsin, "asin")
unary(arccos, "acos")
unary(arctan, "atan")
unary(arcsinh, "asinh")
unary(arccosh, "acosh")
unary(arctanh, "atanh")
unary(floor, "floor")
unary(ceil, "ceil")
unary(trunc, "trunc")
binary(arctan2, y, x, "atan2")
binary(hypot, x, y, "hypot")
binary(pow, x, y, "pow")

func isNaN*(x: SomeFloat): bool {.inline.} = x != x

func signbit*(x: SomeFloat): bool {.inline.} =
  ## Also true of -0.0.
  cast[int64](float64(x)) < 0

func copySign*[T: SomeFloat](x, y: T): T {.inline.} =
  if signbit(x) == signbit(y): x else: -x

when defined(js) and not defined(vm):
  func remainder(x, y: float64): float64 {.importjs: "(# % #)".}
  func remainderInVm(x, y: float64): float64 {.importc: "fmod", nodecl.}

  func `mod`*(x, y: float64): float64 =
    when nimvm: result = remainderInVm(x, y)
    else: result = remainder(x, y)

  func `mod`*(x, y: float32): float32 = float32(float64(x) mod float64(y))

  func round*(x: float64): float64 =
    ## Halves go away from zero.
    result = trunc(x)
    if abs(x - result) >= 0.5: result += copySign(1.0, x)

  func round*(x: float32): float32 = float32(round(float64(x)))
else:
  binary(`mod`, x, y, "fmod")
  unary(round, "round")
  unary(erf, "erf")
  unary(erfc, "erfc")
  unary(gamma, "tgamma")
  unary(lgamma, "lgamma")

func log*[T: SomeFloat](x, base: T): T = ln(x) / ln(base)
func cot*[T: float32 | float64](x: T): T = 1 / tan(x)
func sec*[T: float32 | float64](x: T): T = 1 / cos(x)
func csc*[T: float32 | float64](x: T): T = 1 / sin(x)
func coth*[T: float32 | float64](x: T): T = 1 / tanh(x)
func sech*[T: float32 | float64](x: T): T = 1 / cosh(x)
func csch*[T: float32 | float64](x: T): T = 1 / sinh(x)
func arccot*[T: float32 | float64](x: T): T = arctan(1 / x)
func arcsec*[T: float32 | float64](x: T): T = arccos(1 / x)
func arccsc*[T: float32 | float64](x: T): T = arcsin(1 / x)
func arccoth*[T: float32 | float64](x: T): T = arctanh(1 / x)
func arcsech*[T: float32 | float64](x: T): T = arccosh(1 / x)
func arccsch*[T: float32 | float64](x: T): T = arcsinh(1 / x)
func degToRad*[T: float32 | float64](d: T): T {.inline.} = d * T(PI / 180)
func radToDeg*[T: float32 | float64](d: T): T {.inline.} = d / T(PI / 180)

func round*[T: float32 | float64](x: T, places: int): T =
  ## A negative `places` rounds to tens, hundreds and so on.
  let scale = pow(T(10), T(places))
  round(x * scale) / scale

func classify*(x: float): FloatClass =
  if x != x: fcNan
  elif x == Inf: fcInf
  elif x == NegInf: fcNegInf
  elif x == 0: (if signbit(x): fcNegZero else: fcZero)
  elif abs(x) < MinFloatNormal: fcSubnormal
  else: fcNormal

func almostEqual*[T: SomeFloat](x, y: T, unitsInLastPlace: Natural = 4): bool =
  const
    epsilon = when T is float32: 1.1920929e-07'f32 else: 2.220446049250313e-16
    leastNormal = when T is float32: 1.17549435e-38'f32 else: MinFloatNormal
  let distance = abs(x - y)
  x == y or distance < leastNormal or (distance < Inf and distance <= epsilon * abs(x + y) * T(unitsInLastPlace))

func splitDecimal*[T: float32 | float64](x: T): tuple[intpart: T, floatpart: T] =
  ## Both parts have the sign of `x`.
  (trunc(x), copySign(x - trunc(x), x))

func frexp*[T: float32 | float64](x: T): tuple[frac: T, exp: int] =
  ## `x` is `frac * 2^exp`, where `abs(frac)` is at least 0.5 and less than 1.
  const exponentBits = 0x7FF'u64 shl 52
  let class = classify(x)
  if class notin {fcNormal, fcSubnormal}: return (x, 0)
  let boost = if class == fcSubnormal: 64 else: 0
  let bits = cast[uint64](float64(x) * pow(2.0, float64(boost)))
  result.frac = T(cast[float64]((bits and not exponentBits) or (1022'u64 shl 52)))
  result.exp = int((bits and exponentBits) shr 52) - 1022 - boost

func frexp*[T: float32 | float64](x: T, exponent: var int): T = (result, exponent) = frexp(x)

func sgn*[T: SomeNumber](x: T): int {.inline.} = ord(x > T(0)) - ord(x < T(0))

func clamp*[T](val: T, bounds: Slice[T]): T {.inline.} =
  assert bounds.a <= bounds.b, $(bounds.a, bounds.b)
  clamp(val, bounds.a, bounds.b)

func floorDiv*[T: SomeInteger](x, y: T): T =
  result = x div y
  if x mod y != 0 and (x < 0) != (y < 0): dec result

func floorMod*[T: SomeNumber](x, y: T): T =
  ## Has the sign of `y`.
  result = x mod y
  if result != 0 and (result < 0) != (y < 0): result += y

func euclDiv*[T: SomeInteger](x, y: T): T =
  result = x div y
  if x mod y < 0:
    if y > 0: dec result else: inc result

func euclMod*[T: SomeNumber](x, y: T): T =
  ## Is never negative.
  result = x mod y
  if result < 0: result = if y > 0: result + y else: result - y

func ceilDiv*[T: SomeInteger](x, y: T): T =
  assert x >= 0 and y > 0
  when T is SomeUnsignedInt: assert x + (y - 1) >= x
  x div y + T(ord(x mod y != 0))

func `^`*[T: SomeNumber](x: T, y: Natural): T =
  result = 1
  var (square, rest) = (x, int(y))
  while rest > 0:
    if (rest and 1) == 1: result *= square
    rest = rest shr 1
    if rest > 0: square *= square

func gcd*[T](x, y: T): T =
  var other = y
  result = x
  while other != 0:
    result = result mod other
    swap(result, other)
  when T isnot SomeUnsignedInt: result = abs(result)

func lcm*[T](x, y: T): T = x div gcd(x, y) * y

func gcd*[T](x: openArray[T]): T =
  result = x[0]
  for index in 1 ..< x.len: result = gcd(result, x[index])

func lcm*[T](x: openArray[T]): T =
  result = x[0]
  for index in 1 ..< x.len: result = lcm(result, x[index])

func binom*(n, k: int): int =
  if k > n and k > 0: return 0
  result = 1
  for step in 1 .. min(k, n - k):
    # Dividing first keeps every step within the size of the answer.
    let common = gcd(result, step)
    result = (result div common) * ((n - step + 1) div (step div common))

func fac*(n: int): int =
  assert n >= 0, $n & " must not be negative."
  assert n <= (when sizeof(int) == 8: 20 else: 12), $n & " is too large to look up in the table"
  result = 1
  for factor in 2 .. n: result *= factor

func isPowerOfTwo*(x: int): bool = x > 0 and (x and (x - 1)) == 0

func nextPowerOfTwo*(x: int): int =
  ## The least power of two that is not less than `x`.
  result = 1
  while result < x: result *= 2

func sum*[T](x: openArray[T]): T =
  for value in x: result = result + value

func prod*[T](x: openArray[T]): T =
  result = T(1)
  for value in x: result = result * value

func cumsum*[T](x: var openArray[T]) =
  for index in 1 ..< x.len: x[index] = x[index - 1] + x[index]

func cumsummed*[T](x: openArray[T]): seq[T] =
  result = @x
  cumsum(result)

## Exact fractions. Results are in lowest terms, with a positive denominator.

import std/[hashes, math]

type Rational*[T] = object
  num*, den*: T

func reduce*[T: SomeInteger](x: var Rational[T]) =
  if x.den == 0: raise newException(DivByZeroDefect, "division by zero")
  var divisor = gcd(x.num, x.den)
  when T is SomeSignedInt:
    if x.den < 0: divisor = -divisor
  x = Rational[T](num: x.num div divisor, den: x.den div divisor)

func fraction[T](num, den: T): Rational[T] =
  result = Rational[T](num: num, den: den)
  reduce(result)

func initRational*[T: SomeInteger](num, den: T): Rational[T] =
  assert den != 0, "a denominator of zero is invalid"
  fraction(num, den)

func `//`*[T](num, den: T): Rational[T] = initRational[T](num, den)
func `$`*[T](x: Rational[T]): string = $x.num & "/" & $x.den
func toRational*[T: SomeInteger](x: T): Rational[T] = Rational[T](num: x, den: 1)
func toFloat*[T](x: Rational[T]): float = float(x.num) / float(x.den)

func toInt*[T](x: Rational[T]): int =
  ## Rounds towards zero.
  int(x.num div x.den)

func toRational*(x: float, n: int = high(int) shr (sizeof(int) * 4)): Rational[int] =
  ## The last convergent of the continued fraction of `x` whose denominator is at most `n`.
  var (rest, whole) = (abs(x), int(abs(x)))
  var before = Rational[int](num: 1, den: 0)
  result = toRational(whole)
  while rest != float(whole):
    rest = 1 / (rest - float(whole))
    if floor(rest) * float(result.den) + float(before.den) > float(n): break
    whole = int(rest)
    let next = Rational[int](num: whole * result.num + before.num, den: whole * result.den + before.den)
    (before, result) = (result, next)
  if x < 0: result.num = -result.num

func `-`*[T](x: Rational[T]): Rational[T] = Rational[T](num: -x.num, den: x.den)
func abs*[T](x: Rational[T]): Rational[T] = Rational[T](num: abs(x.num), den: abs(x.den))
func reciprocal*[T](x: Rational[T]): Rational[T] = fraction(x.den, x.num)

func aligned[T](x, y: Rational[T]): tuple[left, right, den: T] =
  ## Both numerators over the least common denominator.
  let den = lcm(x.den, y.den)
  (den div x.den * x.num, den div y.den * y.num, den)

func `+`*[T](x, y: Rational[T]): Rational[T] =
  let (left, right, den) = aligned(x, y)
  fraction(left + right, den)

func `-`*[T](x, y: Rational[T]): Rational[T] =
  let (left, right, den) = aligned(x, y)
  fraction(left - right, den)

func `*`*[T](x, y: Rational[T]): Rational[T] =
  # Cancelling first avoids needless overflow.
  let (one, other) = (fraction(x.num, y.den), fraction(y.num, x.den))
  fraction(one.num * other.num, one.den * other.den)

func `/`*[T](x, y: Rational[T]): Rational[T] = x * reciprocal(y)

template mixedForms(operator, inPlace: untyped) =
  func operator*[T](x: Rational[T], y: T): Rational[T] = operator(x, toRational(y))
  func operator*[T](x: T, y: Rational[T]): Rational[T] = operator(toRational(x), y)
  func inPlace*[T](x: var Rational[T], y: Rational[T]) = x = operator(x, y)
  func inPlace*[T](x: var Rational[T], y: T) = x = operator(x, toRational(y))

mixedForms(`+`, `+=`)
mixedForms(`-`, `-=`)
mixedForms(`*`, `*=`)
mixedForms(`/`, `/=`)

func cmp*(x, y: Rational): int =
  let (left, right, _) = aligned(x, y)
  cmp(left, right)

func `<`*(x, y: Rational): bool = cmp(x, y) < 0
func `<=`*(x, y: Rational): bool = cmp(x, y) <= 0
func `==`*(x, y: Rational): bool = cmp(x, y) == 0

func `div`*[T: SomeInteger](x, y: Rational[T]): T =
  let (left, right, _) = aligned(x, y)
  left div right

func floorDiv*[T: SomeInteger](x, y: Rational[T]): T =
  let (left, right, _) = aligned(x, y)
  floorDiv(left, right)

func `mod`*[T: SomeInteger](x, y: Rational[T]): Rational[T] = x - y * (x div y)
func floorMod*[T: SomeInteger](x, y: Rational[T]): Rational[T] = x - y * floorDiv(x, y)

func hash*[T](x: Rational[T]): Hash =
  let lowest = fraction(x.num, x.den)
  !$(hash(lowest.num) !& hash(lowest.den))

## Statistics and linear regression, gathered in one pass. Names that end in `S` treat the data as a sample.

import std/math

type
  RunningStat* = object
    n*: int
    min*, max*, sum*: float
    average, squares, cubes, fourths: float ## The last three are sums of powers of the distance from `average`.
  RunningRegress* = object
    n*: int
    x_stats*, y_stats*: RunningStat
    products: float ## The sum of the products of both distances from their means.

proc `+`*(a, b: RunningStat): RunningStat =
  ## The statistics of both sets of data together.
  if a.n == 0: return b
  if b.n == 0: return a
  let (left, right, gap) = (float(a.n), float(b.n), b.average - a.average)
  result = RunningStat(n: a.n + b.n, min: min(a.min, b.min), max: max(a.max, b.max), sum: a.sum + b.sum,
                       average: (a.sum + b.sum) / (left + right),
                       squares: a.squares + b.squares + gap * gap * left * right / (left + right))
  # Each part's sums move to the new mean by the binomial theorem.
  for part in [a, b]:
    let (shift, count) = (part.average - result.average, float(part.n))
    result.cubes += part.cubes + 3 * shift * part.squares + count * shift ^ 3
    result.fourths += part.fourths + 4 * shift * part.cubes + 6 * shift ^ 2 * part.squares + count * shift ^ 4

proc `+=`*(a: var RunningStat, b: RunningStat) = a = a + b
proc clear*(s: var RunningStat) = reset(s)

proc single(x: float): RunningStat = RunningStat(n: 1, min: x, max: x, sum: x, average: x)
proc push*(s: var RunningStat, x: float) = s += single(x)
proc push*(s: var RunningStat, x: int) = s.push float(x)

proc push*(s: var RunningStat, x: openArray[float | int]) =
  for value in x: s.push value

proc mean*(s: RunningStat): float = s.average
proc variance*(s: RunningStat): float = s.squares / float(s.n)
proc varianceS*(s: RunningStat): float = (if s.n > 1: s.squares / float(s.n - 1) else: 0)
proc standardDeviation*(s: RunningStat): float = sqrt(s.variance)
proc standardDeviationS*(s: RunningStat): float = sqrt(s.varianceS)
proc skewness*(s: RunningStat): float = s.cubes / float(s.n) / pow(s.variance, 1.5)
proc skewnessS*(s: RunningStat): float = s.skewness * sqrt(float(s.n) * float(s.n - 1)) / float(s.n - 2)

proc kurtosis*(s: RunningStat): float =
  ## The excess over that of a normal distribution.
  s.fourths / float(s.n) / s.variance ^ 2 - 3

proc kurtosisS*(s: RunningStat): float =
  let count = float(s.n)
  ((count + 1) * s.kurtosis + 6) * (count - 1) / ((count - 2) * (count - 3))

proc `$`*(a: RunningStat): string =
  "RunningStat(\n  number of probes: " & $a.n & "\n  max: " & $a.max & "\n  min: " & $a.min & "\n  sum: " & $a.sum &
    "\n  mean: " & $a.mean & "\n  std deviation: " & $a.standardDeviation & "\n)"

proc gathered[T](x: openArray[T]): RunningStat =
  for value in x: result.push float(value)

proc mean*[T](x: openArray[T]): float = gathered(x).mean
proc variance*[T](x: openArray[T]): float = gathered(x).variance
proc varianceS*[T](x: openArray[T]): float = gathered(x).varianceS
proc standardDeviation*[T](x: openArray[T]): float = gathered(x).standardDeviation
proc standardDeviationS*[T](x: openArray[T]): float = gathered(x).standardDeviationS
proc skewness*[T](x: openArray[T]): float = gathered(x).skewness
proc skewnessS*[T](x: openArray[T]): float = gathered(x).skewnessS
proc kurtosis*[T](x: openArray[T]): float = gathered(x).kurtosis
proc kurtosisS*[T](x: openArray[T]): float = gathered(x).kurtosisS

proc `+`*(a, b: RunningRegress): RunningRegress =
  result = RunningRegress(n: a.n + b.n, x_stats: a.x_stats + b.x_stats, y_stats: a.y_stats + b.y_stats)
  if result.n > 0:
    let gaps = (b.x_stats.mean - a.x_stats.mean) * (b.y_stats.mean - a.y_stats.mean)
    result.products = a.products + b.products + gaps * float(a.n) * float(b.n) / float(result.n)

proc `+=`*(a: var RunningRegress, b: RunningRegress) = a = a + b
proc clear*(r: var RunningRegress) = reset(r)
proc push*(r: var RunningRegress, x, y: float) = r += RunningRegress(n: 1, x_stats: single(x), y_stats: single(y))
proc push*(r: var RunningRegress, x, y: int) = r.push(float(x), float(y))

proc push*(r: var RunningRegress, x, y: openArray[float | int]) =
  assert x.len == y.len
  for index in 0 ..< x.len: r.push(float(x[index]), float(y[index]))

proc slope*(r: RunningRegress): float = r.products / r.x_stats.squares
proc intercept*(r: RunningRegress): float = r.y_stats.mean - r.slope * r.x_stats.mean
proc correlation*(r: RunningRegress): float =
  r.products / (float(r.n) * (r.x_stats.standardDeviation * r.y_stats.standardDeviation))

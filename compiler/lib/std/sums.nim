## Sums of floats that lose less to rounding than a plain loop does.

func sumKbn*[T](x: openArray[T]): T =
  ## Kahan, Babuška and Neumaier's method, which adds up what each step rounds away.
  var lost: T
  for term in x:
    let total = result + term
    lost += (if abs(result) >= abs(term): (result - total) + term else: (term - total) + result)
    result = total
  result += lost

func sumOfHalves[T](x: openArray[T], start, count: int): T =
  if count < 128:
    for index in start ..< start + count: result += x[index]
  else:
    let half = count div 2
    result = sumOfHalves(x, start, half) + sumOfHalves(x, start + half, count - half)

func sumPairs*[T](x: openArray[T]): T = sumOfHalves(x, 0, x.len)

## Each call stays under nim's limit of ten million loop iterations.
proc fibonacci(n: int): int =
  if n < 2: n else: fibonacci(n - 1) + fibonacci(n - 2)

proc countPrimes(limit: int): int =
  var composite = newSeq[bool](limit + 1)
  for candidate in 2 .. limit:
    if not composite[candidate]:
      inc result
      for multiple in countup(2 * candidate, limit, candidate): composite[multiple] = true

proc countSevens(limit: int): int =
  var text = ""
  for number in 1 .. limit: text.add $number
  for digit in text:
    if digit == '7': inc result

static: doAssert fibonacci(28) == 317_811
static: doAssert countPrimes(1_000_000) == 78_498
static: doAssert countSevens(100_000) == 50_000

## Calls, integer arithmetic, array accesses and floating point.
proc fibonacci(n: int): int =
  if n < 2: n else: fibonacci(n - 1) + fibonacci(n - 2)

proc countPrimes(limit: int): int =
  var composite = newSeq[bool](limit + 1)
  for candidate in 2 .. limit:
    if not composite[candidate]:
      inc result
      for multiple in countup(2 * candidate, limit, candidate): composite[multiple] = true

proc mandelbrotArea(size: int): int =
  for row in 0 ..< size:
    for column in 0 ..< size:
      let (left, top) = (3.0 * float(column) / float(size) - 2.0, 2.0 * float(row) / float(size) - 1.0)
      var x, y = 0.0
      var steps = 0
      while steps < 200 and x * x + y * y < 4.0:
        let next = x * x - y * y + left
        y = 2.0 * x * y + top
        x = next
        inc steps
      if steps == 200: inc result

echo fibonacci(36), " ", countPrimes(3_000_000), " ", mandelbrotArea(800)

## Sorting, searching and rearranging.

type SortOrder* = enum Descending, Ascending

func `*`*(x: int, order: SortOrder): int {.inline.} =
  ## Turns a comparison's result round for `Descending`.
  if order == Ascending: x else: -x

proc fill*[T](a: var openArray[T], first, last: Natural, value: T) =
  for index in int(first) .. int(last): a[index] = value

proc fill*[T](a: var openArray[T], value: T) =
  for index in 0 ..< a.len: a[index] = value

proc reverseBetween[T](a: var openArray[T], first, last: int) =
  for offset in 0 ..< (last - first + 1) div 2: swap(a[first + offset], a[last - offset])

proc reverse*[T](a: var openArray[T], first, last: Natural) = reverseBetween(a, first, last)
proc reverse*[T](a: var openArray[T]) = reverseBetween(a, 0, a.high)

proc reversed*[T](a: openArray[T]): seq[T] =
  result = newSeqOfCap[T](a.len)
  for index in countdown(a.high, 0): result.add a[index]

proc reversed*[T](a: openArray[T], first: Natural, last: int): seq[T] {.
    deprecated: "use: `reversed(toOpenArray(a, first, last))`".} =
  for index in countdown(last, int(first)): result.add a[index]

template firstWhereNot(length: int, index, isBefore: untyped): int =
  var (lower, upper) = (0, length)
  while lower < upper:
    let index = lower + (upper - lower) shr 1
    if isBefore: lower = index + 1 else: upper = index
  lower

proc lowerBound*[T, K](a: openArray[T], key: K, cmp: proc (x: T, k: K): int {.closure.}): int {.effectsOf: cmp.} =
  ## The position of the first element of the sorted `a` that is not less than `key`.
  firstWhereNot(a.len, index, cmp(a[index], key) < 0)

proc upperBound*[T, K](a: openArray[T], key: K, cmp: proc (x: T, k: K): int {.closure.}): int {.effectsOf: cmp.} =
  ## The position of the first element of the sorted `a` that is greater than `key`.
  firstWhereNot(a.len, index, cmp(a[index], key) <= 0)

proc binarySearch*[T, K](a: openArray[T], key: K, cmp: proc (x: T, y: K): int {.closure.}): int {.effectsOf: cmp.} =
  ## A position of `key` in the sorted `a`, or -1.
  var (lower, upper) = (0, a.len)
  while lower < upper:
    let middle = lower + (upper - lower) shr 1
    let order = cmp(a[middle], key)
    if order == 0: return middle
    if order < 0: lower = middle + 1 else: upper = middle
  -1

proc naturalOrder[T](x, y: T): int =
  mixin cmp
  cmp(x, y)

proc lowerBound*[T](a: openArray[T], key: T): int = lowerBound(a, key, naturalOrder[T])
proc upperBound*[T](a: openArray[T], key: T): int = upperBound(a, key, naturalOrder[T])
proc binarySearch*[T](a: openArray[T], key: T): int = binarySearch(a, key, naturalOrder[T])

proc mergeSort[T](a, spare: var openArray[T], start, stop: int, cmp: proc (x, y: T): int {.closure.},
    order: SortOrder) {.effectsOf: cmp.} =
  ## Elements are only ever swapped, so none is copied or destroyed.
  if stop - start < 2: return
  let middle = start + (stop - start) shr 1
  mergeSort(a, spare, start, middle, cmp, order)
  mergeSort(a, spare, middle, stop, cmp, order)
  if cmp(a[middle - 1], a[middle]) * order <= 0: return
  for index in start ..< middle: swap(spare[index - start], a[index])
  var (left, right, target) = (0, middle, start)
  while left < middle - start:
    if right < stop and cmp(spare[left], a[right]) * order > 0:
      swap(a[target], a[right])
      inc right
    else:
      swap(a[target], spare[left])
      inc left
    inc target

proc sort*[T](a: var openArray[T], cmp: proc (x, y: T): int {.closure.}, order = SortOrder.Ascending) {.
    effectsOf: cmp.} =
  ## A stable merge sort.
  var spare = newSeq[T](a.len div 2)
  mergeSort(a, spare, 0, a.len, cmp, order)

proc sort*[T](a: var openArray[T], order = SortOrder.Ascending) = sort(a, naturalOrder[T], order)

proc sorted*[T](a: openArray[T], cmp: proc (x, y: T): int {.closure.}, order = SortOrder.Ascending): seq[T] {.
    effectsOf: cmp.} =
  result = @a
  sort(result, cmp, order)

proc sorted*[T](a: openArray[T], order = SortOrder.Ascending): seq[T] = sorted(a, naturalOrder[T], order)

template sortedByIt*(seq1, op: untyped): untyped =
  ## Sorts by the key that `op` makes of each element, `it`.
  sorted(seq1, proc (x, y: typeof(items(seq1), typeOfIter)): int =
    template keyOf(element: untyped): untyped =
      block:
        let it {.inject, used.} = element
        op
    cmp(keyOf(x), keyOf(y)))

proc isSorted*[T](a: openArray[T], cmp: proc (x, y: T): int {.closure.}, order = SortOrder.Ascending): bool {.
    effectsOf: cmp.} =
  for index in 1 ..< a.len:
    if cmp(a[index - 1], a[index]) * order > 0: return false
  true

proc isSorted*[T](a: openArray[T], order = SortOrder.Ascending): bool = isSorted(a, naturalOrder[T], order)

proc merge*[T](result: var seq[T], x, y: openArray[T], cmp: proc (x, y: T): int {.closure.}) {.effectsOf: cmp.} =
  ## Adds the elements of the sorted `x` and `y` in order. Of equal ones, those of `x` come first.
  var left, right = 0
  while left < x.len or right < y.len:
    if left == x.len or (right < y.len and cmp(x[left], y[right]) > 0):
      result.add y[right]
      inc right
    else:
      result.add x[left]
      inc left

proc merge*[T](result: var seq[T], x, y: openArray[T]) = merge(result, x, y, naturalOrder[T])

proc product*[T](x: openArray[seq[T]]): seq[seq[T]] =
  ## The Cartesian product, in Nim's order: from the last elements, with the first factor changing fastest.
  if x.len <= 1: return @x
  var count = 1
  for factor in x: count *= factor.len
  for number in countdown(count - 1, 0):
    var rest = number
    var combination: seq[T]
    for factor in x:
      combination.add factor[rest mod factor.len]
      rest = rest div factor.len
    result.add combination

proc permute[T](x: var openArray[T], isForward: static bool): bool =
  template precedes(a, b: T): bool = (when isForward: a < b else: b < a)
  var pivot = x.high - 1
  while pivot >= 0 and not precedes(x[pivot], x[pivot + 1]): dec pivot
  if pivot < 0: return false
  var successor = x.high
  while not precedes(x[pivot], x[successor]): dec successor
  swap(x[pivot], x[successor])
  reverseBetween(x, pivot + 1, x.high)
  true

proc nextPermutation*[T](x: var openArray[T]): bool {.discardable.} =
  ## In lexicographic order. False, with `x` unchanged, when there is none.
  permute(x, true)

proc prevPermutation*[T](x: var openArray[T]): bool {.discardable.} = permute(x, false)

proc rotateLeft*[T](arg: var openArray[T], slice: HSlice[int, int], dist: int): int {.discardable.} =
  ## Gives the new position of the slice's first element. A negative `dist` rotates to the right.
  let length = slice.len
  if length == 0: return slice.a
  let distance = (dist mod length + length) mod length
  reverseBetween(arg, slice.a, slice.a + distance - 1)
  reverseBetween(arg, slice.a + distance, slice.b)
  reverseBetween(arg, slice.a, slice.b)
  slice.b + 1 - distance

proc rotateLeft*[T](arg: var openArray[T], dist: int): int {.discardable.} = rotateLeft(arg, 0 .. arg.high, dist)

proc rotatedLeft*[T](arg: openArray[T], slice: HSlice[int, int], dist: int): seq[T] =
  result = @arg
  rotateLeft(result, slice, dist)

proc rotatedLeft*[T](arg: openArray[T], dist: int): seq[T] = rotatedLeft(arg, 0 .. arg.high, dist)

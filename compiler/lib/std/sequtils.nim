## Building, mapping, filtering and folding sequences. The `…It` templates call each element `it`.

import std/macros

func concat*[T](seqs: varargs[seq[T]]): seq[T] =
  for part in seqs: result.add part

func count*[T](s: openArray[T], x: T): int =
  for element in s:
    if element == x: inc result

func cycle*[T](s: openArray[T], n: Natural): seq[T] =
  for _ in 0 ..< n: result.add s

proc repeat*[T](x: T, n: Natural): seq[T] =
  result = newSeqOfCap[T](n)
  for _ in 0 ..< n: result.add x

func addUnique*[T](s: var seq[T], x: sink T) =
  if x notin s: s.add x

func deduplicate*[T](s: openArray[T], isSorted: bool = false): seq[T] =
  ## Keeps the first of equal elements. It takes quadratic time unless `isSorted`.
  for index in 0 ..< s.len:
    let isRepeated = if isSorted: index > 0 and s[index] == s[index - 1] else: s[index] in result
    if not isRepeated: result.add s[index]

func minIndex*[T](s: openArray[T]): int =
  for index in 1 ..< s.len:
    if s[index] < s[result]: result = index

func maxIndex*[T](s: openArray[T]): int =
  for index in 1 ..< s.len:
    if s[result] < s[index]: result = index

func minmax*[T](x: openArray[T]): (T, T) = (x[minIndex(x)], x[maxIndex(x)])

proc zip*[S, T](s1: openArray[S], s2: openArray[T]): seq[(S, T)] =
  ## Stops with the shorter one.
  for index in 0 ..< min(s1.len, s2.len): result.add (s1[index], s2[index])

proc unzip*[S, T](s: openArray[(S, T)]): (seq[S], seq[T]) =
  for pair in s:
    result[0].add pair[0]
    result[1].add pair[1]

func distribute*[T](s: seq[T], num: Positive, spread = true): seq[seq[T]] =
  ## Cuts `s` into `num` parts: as even as can be with `spread`, and otherwise with the first ones full.
  let (share, extra) = (s.len div num, s.len mod num)
  result = newSeq[seq[T]](num)
  var start = 0
  for part in 0 ..< num:
    let stop = min(s.len, start + share + ord(if spread: part < extra else: extra > 0))
    for index in start ..< stop: result[part].add s[index]
    start = stop

proc map*[T, S](s: openArray[T], op: proc (x: T): S {.closure.}): seq[S] {.effectsOf: op.} =
  result = newSeqOfCap[S](s.len)
  for element in s: result.add op(element)

proc apply*[T](s: var openArray[T], op: proc (x: var T) {.closure.}) {.effectsOf: op.} =
  for index in 0 ..< s.len: op(s[index])

proc apply*[T](s: var openArray[T], op: proc (x: T): T {.closure.}) {.effectsOf: op.} =
  for index in 0 ..< s.len: s[index] = op(s[index])

proc apply*[T](s: openArray[T], op: proc (x: T) {.closure.}) {.effectsOf: op.} =
  for element in s: op(element)

iterator filter*[T](s: openArray[T], pred: proc (x: T): bool {.closure.}): T {.effectsOf: pred.} =
  for element in s:
    if pred(element): yield element

proc filter*[T](s: openArray[T], pred: proc (x: T): bool {.closure.}): seq[T] {.effectsOf: pred.} =
  for element in s:
    if pred(element): result.add element

template keepItIf*(varSeq: seq, pred: untyped) =
  var kept = 0
  for index in 0 ..< len(varSeq):
    let it {.inject, cursor, used.} = varSeq[index]
    if pred:
      if kept != index: swap(varSeq[kept], varSeq[index])
      inc kept
  setLen(varSeq, kept)

proc keepIf*[T](s: var seq[T], pred: proc (x: T): bool {.closure.}) {.effectsOf: pred.} = keepItIf(s, pred(it))

func removeBetween[T](s: var seq[T], first, last: int) =
  if last < first: return
  for index in last + 1 ..< s.len: swap(s[first + index - last - 1], s[index])
  s.setLen(s.len - (last - first + 1))

func delete*[T](s: var seq[T], slice: Slice[int]) =
  if slice.a notin 0 ..< s.len or slice.b >= s.len: raise newException(IndexDefect, $(slice: slice, len: s.len))
  removeBetween(s, slice.a, slice.b)

func delete*[T](s: var seq[T], first, last: Natural) {.deprecated: "use `delete(s, first..last)`".} =
  doAssert first <= last
  removeBetween(s, first, min(last, s.high))

func insert*[T](dest: var seq[T], src: openArray[T], pos = 0) =
  let length = dest.len
  dest.setLen(length + src.len)
  for index in countdown(length - 1, pos): swap(dest[index + src.len], dest[index])
  for index in 0 ..< src.len: dest[pos + index] = src[index]

iterator items*[T](xs: iterator (): T): T =
  ## Lets the templates here take a closure iterator.
  for element in xs(): yield element

template filterIt*(s, pred: untyped): untyped =
  var kept = newSeq[typeof(items(s), typeOfIter)]()
  for it {.inject.} in items(s):
    if pred: kept.add it
  kept

template countIt*(s, pred: untyped): int =
  var total = 0
  for it {.inject.} in s:
    if pred: inc total
  total

template anyIt*(s, pred: untyped): bool =
  var isFound = false
  for it {.inject.} in items(s):
    if pred:
      isFound = true
      break
  isFound

template allIt*(s, pred: untyped): bool = not anyIt(s, not pred)

proc any*[T](s: openArray[T], pred: proc (x: T): bool {.closure.}): bool {.effectsOf: pred.} = anyIt(s, pred(it))
proc all*[T](s: openArray[T], pred: proc (x: T): bool {.closure.}): bool {.effectsOf: pred.} = allIt(s, pred(it))

template mapIt*(s: typed, op: untyped): untyped =
  var mapped = newSeq[typeof((block:
    var it {.inject, used.}: typeof(items(s), typeOfIter)
    op), typeOfProc)]()
  for it {.inject.} in items(s):
    # A closure made by `op` must keep its own `it`.
    when typeof(mapped[0]) is (proc): mapped.add (proc (it {.inject.}: typeof(it)): typeof(mapped[0]) = op)(it)
    else: mapped.add op
  mapped

template applyIt*(varSeq, op: untyped) =
  for element in mitems(varSeq):
    let it {.inject, used.} = element
    element = op

template gather(source: untyped): untyped =
  var gathered = newSeq[typeof(source, typeOfIter)]()
  for element in source: gathered.add element
  gathered

template toSeq*(iter: untyped): untyped =
  ## Takes anything with `items`, the call of an iterator, or an iterator without parameters.
  when compiles(typeof(items(iter), typeOfIter)): gather(items(iter))
  elif compiles(typeof(iter(), typeOfIter)): gather(iter())
  else: gather(iter)

template foldl*(sequence, operation, first: untyped): untyped =
  ## `operation` combines the result so far, `a`, with the next element, `b`.
  var folded = first
  for element in items(sequence):
    let a {.inject, used.} = move(folded)
    let b {.inject, used.} = element
    folded = operation
  folded

template foldl*(sequence, operation: untyped): untyped =
  let elements = sequence
  assert len(elements) > 0, "Can't fold empty sequences"
  var folded = elements[low(elements)]
  for index in low(elements) + 1 .. high(elements):
    let a {.inject, used.} = move(folded)
    let b {.inject, used.} = elements[index]
    folded = operation
  folded

template foldr*(sequence, operation: untyped): untyped =
  ## From the right: `operation` combines the next element, `a`, with the result so far, `b`.
  let elements = sequence
  assert len(elements) > 0, "Can't fold empty sequences"
  var folded = elements[high(elements)]
  for index in countdown(high(elements) - 1, low(elements)):
    let a {.inject, used.} = elements[index]
    let b {.inject, used.} = move(folded)
    folded = operation
  folded

template newSeqWith*(len: int, init: untyped): untyped =
  ## Evaluates `init` anew for each element.
  let count: Natural = len
  var filled = newSeqOfCap[typeof(init, typeOfProc)](count)
  for _ in 0 ..< count: filled.add init
  filled

proc withLiteralsMapped(node, op: NimNode, isNested: bool, depth: int): NimNode {.compileTime.} =
  if node.kind in nnkLiterals - {nnkNilLit}: return newCall(op, node)
  if node.len == 0 or (depth > 0 and not isNested): return node
  result = copyNimNode(node)
  for child in node: result.add withLiteralsMapped(child, op, isNested, depth + 1)

macro mapLiterals*(constructor, op: untyped, nested = true): untyped =
  ## Applies `op` to each literal in `constructor`.
  withLiteralsMapped(constructor, op, nested.boolVal, 0)

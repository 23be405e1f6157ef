proc `@`*[IDX, T](a: sink array[IDX, T]): seq[T] {.magic: "ArrayToSeq", noSideEffect.}
proc add*[T](x: var seq[T], y: sink T) {.magic: "Append", noSideEffect.}
proc setLen*[T](s: var seq[T], newlen: Natural) {.magic: "SetLength", noSideEffect.}
proc newSeq*[T](s: var seq[T], len: Natural) {.magic: "NewSeq", noSideEffect.}

proc toOpenArray*[T](x: seq[T], first, last: int): openArray[T] {.magic: "Slice", noSideEffect.}
proc toOpenArray*[T](x: openArray[T], first, last: int): openArray[T] {.magic: "Slice", noSideEffect.}
proc toOpenArray*[T](x: ptr UncheckedArray[T], first, last: int): openArray[T] {.magic: "Slice", noSideEffect.}
proc toOpenArray*[I, T](x: array[I, T], first, last: I): openArray[T] {.magic: "Slice", noSideEffect.}
proc toOpenArray*(x: string, first, last: int): openArray[char] {.magic: "Slice", noSideEffect.}
proc toOpenArray*(x: cstring, first, last: int): openArray[char] {.magic: "Slice", noSideEffect.}
proc toOpenArrayByte*(x: string, first, last: int): openArray[byte] {.magic: "Slice", noSideEffect.}
proc toOpenArrayByte*(x: cstring, first, last: int): openArray[byte] {.magic: "Slice", noSideEffect.}
proc toOpenArrayByte*(x: openArray[char], first, last: int): openArray[byte] {.magic: "Slice", noSideEffect.}

proc newSeq*[T](len = 0.Natural): seq[T] =
  newSeq(result, len)

proc newSeqOfCap*[T](cap: Natural): seq[T] =
  reserve(result, cap)

proc newSeqUninitialized*[T: SomeNumber](len: Natural): seq[T] =
  newSeq(result, len)

proc add*[T](x: var seq[T], y: openArray[T]) {.magic: "AppendCopies", noSideEffect.}

proc `@`*[T](a: openArray[T]): seq[T] =
  reserve(result, a.len)
  for index in 0 ..< a.len: result.add a[index]

proc `&`*[T](x, y: sink seq[T]): seq[T] {.noSideEffect.} =
  result = x
  reserve(result, result.len + y.len)
  for index in 0 ..< y.len: result.add move(y[index])

proc `&`*[T](x: sink seq[T], y: sink T): seq[T] {.noSideEffect.} =
  result = x
  result.add y

proc `&`*[T](x: sink T, y: sink seq[T]): seq[T] {.noSideEffect.} =
  reserve(result, y.len + 1)
  result.add x
  for index in 0 ..< y.len: result.add move(y[index])

proc pop*[T](s: var seq[T]): T {.inline, noSideEffect.} =
  let last = s.len - 1
  result = move(s[last])
  s.setLen(last)

proc del*[T](x: var seq[T], i: Natural) {.noSideEffect.} =
  ## Puts the last element in the place of the one at `i`.
  swap(x[i], x[x.len - 1])
  x.setLen(x.len - 1)

proc delete*[T](x: var seq[T], i: Natural) {.noSideEffect.} =
  ## Keeps the order of the other elements.
  if i >= x.len: failIndex(i, 0, x.len - 1)
  for index in i + 1 ..< x.len: swap(x[index - 1], x[index])
  x.setLen(x.len - 1)

proc insert*[T](x: var seq[T], item: sink T, i = 0.Natural) {.noSideEffect.} =
  if i > x.len: failIndex(i, 0, x.len)
  x.add item
  for index in countdown(x.len - 1, i + 1): swap(x[index - 1], x[index])

proc find*[T, S](a: T, item: S): int {.inline.} =
  ## The position of the first element that equals `item`, or -1.
  mixin items
  result = 0
  for element in items(a):
    if element == item: return
    inc result
  result = -1

proc contains*[T](a: openArray[T], item: T): bool {.inline.} =
  find(a, item) >= 0

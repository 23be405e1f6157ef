# These are inlined into nearly every loop. Each has one `yield`, because a loop's body is repeated for each, and
# none can step outside its range, so their own checks are off.
{.push overflowChecks: off, rangeChecks: off.}

proc distance[T](low, high: T): uint64 {.inline.} =
  when T is uint | uint64: uint64(high) - uint64(low)
  else: cast[uint64](int64(high)) - cast[uint64](int64(low))

proc successor[T](x: T, y = 1): T {.magic: "Succ", noSideEffect.}

iterator countup*[T](a, b: T, step: Positive = 1): T {.inline.} =
  mixin inc
  var current = a
  while current <= b:
    yield current
    when T is Ordinal:
      if distance(current, b) < uint64(step): break
    inc(current, step)

iterator countdown*[T](a, b: T, step: Positive = 1): T {.inline.} =
  mixin dec
  var current = a
  while b <= current:
    yield current
    when T is Ordinal:
      if distance(b, current) < uint64(step): break
    dec(current, step)

iterator `..`*[T](a, b: T): T {.inline.} =
  mixin inc
  when T is SomeInteger | char | bool | enum:
    if a <= b:
      var current = a
      while true:
        yield current
        if current == b: break
        current = successor(current)
  elif T is Ordinal and not compiles(a <= b):
    for ordinal in ord(a) .. ord(b): yield T(ordinal)
  else:
    var current = a
    while current <= b:
      yield current
      inc current

iterator `..<`*[T](a, b: T): T {.inline.} =
  mixin inc
  var current = a
  while current < b:
    yield current
    inc current

iterator `..`*(a, b: int64): int64 {.inline.} =
  for current in `..`[int64](a, b): yield current

iterator `..<`*(a, b: int64): int64 {.inline.} =
  for current in `..<`[int64](a, b): yield current

iterator `..`*(a, b: int32): int32 {.inline.} =
  for current in `..`[int32](a, b): yield current

iterator `..<`*(a, b: int32): int32 {.inline.} =
  for current in `..<`[int32](a, b): yield current

iterator `..`*(a, b: uint64): uint64 {.inline.} =
  for current in `..`[uint64](a, b): yield current

iterator `..<`*(a, b: uint64): uint64 {.inline.} =
  for current in `..<`[uint64](a, b): yield current

iterator `..`*(a, b: uint32): uint32 {.inline.} =
  for current in `..`[uint32](a, b): yield current

iterator `..<`*(a, b: uint32): uint32 {.inline.} =
  for current in `..<`[uint32](a, b): yield current

iterator `||`*[S, T](a: S, b: T, annotation: static string = "parallel for"): T {.inline.} =
  ## Runs in order, which is one of the orders that a parallel loop allows.
  for current in T(a) .. b: yield current

iterator `||`*[S, T](a: S, b: T, step: Positive, annotation: static string = "parallel for"): T {.inline.} =
  for current in countup(T(a), b, step): yield current

iterator items*[T: Ordinal](s: Slice[T]): T =
  for current in s.a .. s.b: yield current

iterator items*[T: enum and Ordinal](E: typedesc[T]): T =
  for current in low(T) .. high(T): yield current

iterator items*[T](a: set[T]): T {.inline.} =
  var ordinal = ord(low(T))
  while ordinal <= ord(high(T)):
    let member = cast[T](ordinal)
    if contains(a, member): yield member
    inc ordinal

proc failChangedLength(container: string) {.noreturn.} =
  raiseAssert("the length of the " & container & " changed while iterating over it")

{.push boundChecks: off.}

iterator items*[T](a: openArray[T]): lent T {.inline.} =
  let count = len(a)
  var index = 0
  while index < count:
    yield a[index]
    inc index

iterator mitems*[T](a: var openArray[T]): var T {.inline.} =
  let count = len(a)
  var index = 0
  while index < count:
    yield a[index]
    inc index

iterator pairs*[T](a: openArray[T]): tuple[key: int, val: T] {.inline.} =
  let count = len(a)
  var index = 0
  while index < count:
    yield (index, a[index])
    inc index

iterator mpairs*[T](a: var openArray[T]): tuple[key: int, val: var T] {.inline.} =
  let count = len(a)
  var index = 0
  while index < count:
    yield (index, a[index])
    inc index

iterator items*[IX, T](a: array[IX, T]): T {.inline.} =
  when len(a) > 0:
    for index in low(IX) .. high(IX): yield a[index]

iterator mitems*[IX, T](a: var array[IX, T]): var T {.inline.} =
  when len(a) > 0:
    for index in low(IX) .. high(IX): yield a[index]

iterator pairs*[IX, T](a: array[IX, T]): tuple[key: IX, val: T] {.inline.} =
  when len(a) > 0:
    for index in low(IX) .. high(IX): yield (index, a[index])

iterator mpairs*[IX, T](a: var array[IX, T]): tuple[key: IX, val: var T] {.inline.} =
  when len(a) > 0:
    for index in low(IX) .. high(IX): yield (index, a[index])

iterator items*[T](a: seq[T]): lent T {.inline.} =
  let count = len(a)
  var index = 0
  while index < count:
    yield a[index]
    inc index
    when compileOption("assertions"):
      if len(a) != count: failChangedLength("seq")

iterator mitems*[T](a: var seq[T]): var T {.inline.} =
  let count = len(a)
  var index = 0
  while index < count:
    yield a[index]
    inc index
    when compileOption("assertions"):
      if len(a) != count: failChangedLength("seq")

iterator pairs*[T](a: seq[T]): tuple[key: int, val: T] {.inline.} =
  let count = len(a)
  var index = 0
  while index < count:
    yield (index, a[index])
    inc index
    when compileOption("assertions"):
      if len(a) != count: failChangedLength("seq")

iterator mpairs*[T](a: var seq[T]): tuple[key: int, val: var T] {.inline.} =
  let count = len(a)
  var index = 0
  while index < count:
    yield (index, a[index])
    inc index
    when compileOption("assertions"):
      if len(a) != count: failChangedLength("seq")

iterator items*(a: string): char {.inline.} =
  let count = len(a)
  var index = 0
  while index < count:
    yield a[index]
    inc index
    when compileOption("assertions"):
      if len(a) != count: failChangedLength("string")

iterator mitems*(a: var string): var char {.inline.} =
  let count = len(a)
  var index = 0
  while index < count:
    yield a[index]
    inc index
    when compileOption("assertions"):
      if len(a) != count: failChangedLength("string")

iterator pairs*(a: string): tuple[key: int, val: char] {.inline.} =
  let count = len(a)
  var index = 0
  while index < count:
    yield (index, a[index])
    inc index
    when compileOption("assertions"):
      if len(a) != count: failChangedLength("string")

iterator mpairs*(a: var string): tuple[key: int, val: var char] {.inline.} =
  let count = len(a)
  var index = 0
  while index < count:
    yield (index, a[index])
    inc index
    when compileOption("assertions"):
      if len(a) != count: failChangedLength("string")

iterator items*(a: cstring): char {.inline.} =
  let count = len(a)
  var index = 0
  while index < count:
    yield a[index]
    inc index

template withCharacter(a: cstring, index: int, character, body: untyped) =
  ## JavaScript's strings cannot change, so a loop there gets a copy of each character.
  template inPlace() =
    template character: untyped = a[index]
    body
  when defined(js):
    when nimvm: inPlace()
    else:
      var character = a[index]
      body
  else: inPlace()

iterator mitems*(a: var cstring): var char {.inline.} =
  let count = len(a)
  var index = 0
  while index < count:
    withCharacter(a, index, character): yield character
    inc index

iterator pairs*(a: cstring): tuple[key: int, val: char] {.inline.} =
  let count = len(a)
  var index = 0
  while index < count:
    yield (index, a[index])
    inc index

iterator mpairs*(a: var cstring): tuple[key: int, val: var char] {.inline.} =
  let count = len(a)
  var index = 0
  while index < count:
    withCharacter(a, index, character): yield (index, character)
    inc index

{.pop.}
{.pop.}

type
  HSlice*[T, U] = object
    a*: T
    b*: U
  Slice*[T] = HSlice[T, T]
  BackwardsIndex* = distinct int
    ## `^1` is the last element.

proc `..`*[T, U](a: sink T, b: sink U): HSlice[T, U] {.magic: "MakeSlice", noSideEffect.}

template `^`*(x: int): BackwardsIndex = BackwardsIndex(x)
template `..^`*(a, b: untyped): untyped = a .. ^b

template `..<`*(a, b: untyped): untyped =
  # A `Natural` of 0 has no predecessor in its own type.
  a .. (when b is BackwardsIndex: succ(b) elif b is range and b is SomeSignedInt: b - 1 else: pred(b))

proc contains*[U, V, W](s: HSlice[U, V], value: W): bool {.inline, noSideEffect.} =
  s.a <= value and value <= s.b

proc len*[U: Ordinal, V: Ordinal](x: HSlice[U, V]): int {.inline, noSideEffect.} =
  max(0, ord(x.b) - ord(x.a) + 1)

proc positionOf[I](index: I, last: int): int {.inline.} =
  when I is BackwardsIndex: last + 1 - int(index) else: ord(index)

proc `[]`*[T](s: openArray[T], i: BackwardsIndex): T {.inline.} = s[s.len - int(i)]
proc `[]`*[T](s: var openArray[T], i: BackwardsIndex): var T {.inline.} = s[s.len - int(i)]
proc `[]`*[Idx, T](a: array[Idx, T], i: BackwardsIndex): T {.inline.} = a[Idx(ord(high(a)) + 1 - int(i))]
proc `[]`*[Idx, T](a: var array[Idx, T], i: BackwardsIndex): var T {.inline.} = a[Idx(ord(high(a)) + 1 - int(i))]
proc `[]`*(s: string, i: BackwardsIndex): char {.inline.} = s[s.len - int(i)]
proc `[]`*(s: var string, i: BackwardsIndex): var char {.inline.} = s[s.len - int(i)]

proc `[]=`*[T](s: var openArray[T], i: BackwardsIndex, x: T) {.inline.} =
  s[s.len - int(i)] = x

proc `[]=`*[Idx, T](a: var array[Idx, T], i: BackwardsIndex, x: T) {.inline.} =
  a[Idx(ord(high(a)) + 1 - int(i))] = x

proc `[]=`*(s: var string, i: BackwardsIndex, x: char) {.inline.} =
  s[s.len - int(i)] = x

proc checkSlice(first, last, length: int) =
  ## An empty slice may lie anywhere, but it may not run backwards.
  if first <= last:
    if first < 0 or first >= length: failIndex(first, 0, length - 1)
    if last >= length: failIndex(length, 0, length - 1)
  elif last + 1 < first:
    failRange(int64(last + 1) -% int64(first), 0, high(int))

proc `[]`*[T, U: Ordinal](s: string, x: HSlice[T, U]): string =
  let first = positionOf(x.a, s.len - 1)
  let last = positionOf(x.b, s.len - 1)
  checkSlice(first, last, s.len)
  substr(s, first, last)

proc `[]`*[T; U, V: Ordinal](s: openArray[T], x: HSlice[U, V]): seq[T] =
  let first = positionOf(x.a, s.len - 1)
  let last = positionOf(x.b, s.len - 1)
  checkSlice(first, last, s.len)
  reserve(result, last - first + 1)
  for index in first .. last: result.add s[index]

proc `[]`*[Idx, T; U, V: Ordinal](a: array[Idx, T], x: HSlice[U, V]): seq[T] =
  for index in positionOf(x.a, ord(high(a))) .. positionOf(x.b, ord(high(a))):
    result.add a[Idx(index)]

template splice(target, slice, source: untyped) =
  let first = positionOf(slice.a, target.len - 1)
  let removed = max(0, positionOf(slice.b, target.len - 1) - first + 1)
  let oldLength = target.len
  if first < 0 or first > oldLength: failIndex(first, 0, oldLength - 1)
  if first + removed > oldLength: failIndex(oldLength, 0, oldLength - 1)
  let growth = source.len - removed
  if growth > 0:
    target.setLen(oldLength + growth)
    for index in countdown(oldLength - 1, first + removed): swap(target[index], target[index + growth])
  elif growth < 0:
    for index in first + removed ..< oldLength: swap(target[index], target[index + growth])
    target.setLen(oldLength + growth)
  for index in 0 ..< source.len: target[first + index] = source[index]

proc `[]=`*[T, U: Ordinal](s: var string, x: HSlice[T, U], b: string) =
  ## Replaces the slice by `b`, which may have another length.
  var source = b # `b` may be `s` itself
  splice(s, x, source)

proc `[]=`*[T; U, V: Ordinal](s: var seq[T], x: HSlice[U, V], b: openArray[T]) =
  var source = @b
  splice(s, x, source)

proc `[]=`*[Idx, T; U, V: Ordinal](a: var array[Idx, T], x: HSlice[U, V], b: openArray[T]) =
  let first = positionOf(x.a, ord(high(a)))
  if positionOf(x.b, ord(high(a))) - first + 1 != b.len:
    fatal(RangeDefect, "different lengths for slice assignment")
  for index in 0 ..< b.len: a[Idx(first + index)] = b[index]

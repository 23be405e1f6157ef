proc `==`*(x, y: int): bool {.magic: "Equal", noSideEffect.}
proc `==`*(x, y: int8): bool {.magic: "Equal", noSideEffect.}
proc `==`*(x, y: int16): bool {.magic: "Equal", noSideEffect.}
proc `==`*(x, y: int32): bool {.magic: "Equal", noSideEffect.}
proc `==`*(x, y: int64): bool {.magic: "Equal", noSideEffect.}
proc `==`*(x, y: uint): bool {.magic: "Equal", noSideEffect.}
proc `==`*(x, y: uint8): bool {.magic: "Equal", noSideEffect.}
proc `==`*(x, y: uint16): bool {.magic: "Equal", noSideEffect.}
proc `==`*(x, y: uint32): bool {.magic: "Equal", noSideEffect.}
proc `==`*(x, y: uint64): bool {.magic: "Equal", noSideEffect.}
proc `==`*(x, y: float): bool {.magic: "Equal", noSideEffect.}
proc `==`*(x, y: float32): bool {.magic: "Equal", noSideEffect.}
proc `==`*(x, y: bool): bool {.magic: "Equal", noSideEffect.}
proc `==`*(x, y: char): bool {.magic: "Equal", noSideEffect.}
proc `==`*(x, y: string): bool {.magic: "Equal", noSideEffect.}
proc `==`*(x, y: pointer): bool {.magic: "Equal", noSideEffect.}
proc `==`*[Enum: enum](x, y: Enum): bool {.magic: "Equal", noSideEffect.}
proc `==`*[T](x, y: set[T]): bool {.magic: "Equal", noSideEffect.}
proc `==`*[T](x, y: ref T): bool {.magic: "Equal", noSideEffect.}
proc `==`*[T](x, y: ptr T): bool {.magic: "Equal", noSideEffect.}

proc `<`*(x, y: int): bool {.magic: "Less", noSideEffect.}
proc `<`*(x, y: int8): bool {.magic: "Less", noSideEffect.}
proc `<`*(x, y: int16): bool {.magic: "Less", noSideEffect.}
proc `<`*(x, y: int32): bool {.magic: "Less", noSideEffect.}
proc `<`*(x, y: int64): bool {.magic: "Less", noSideEffect.}
proc `<`*(x, y: uint): bool {.magic: "Less", noSideEffect.}
proc `<`*(x, y: uint8): bool {.magic: "Less", noSideEffect.}
proc `<`*(x, y: uint16): bool {.magic: "Less", noSideEffect.}
proc `<`*(x, y: uint32): bool {.magic: "Less", noSideEffect.}
proc `<`*(x, y: uint64): bool {.magic: "Less", noSideEffect.}
proc `<`*(x, y: float): bool {.magic: "Less", noSideEffect.}
proc `<`*(x, y: float32): bool {.magic: "Less", noSideEffect.}
proc `<`*(x, y: bool): bool {.magic: "Less", noSideEffect.}
proc `<`*(x, y: char): bool {.magic: "Less", noSideEffect.}
proc `<`*(x, y: string): bool {.magic: "Less", noSideEffect.}
proc `<`*(x, y: pointer): bool {.magic: "Less", noSideEffect.}
proc `<`*[Enum: enum](x, y: Enum): bool {.magic: "Less", noSideEffect.}
proc `<`*[T](x, y: set[T]): bool {.magic: "Less", noSideEffect.}
proc `<`*[T](x, y: ref T): bool {.magic: "Less", noSideEffect.}
proc `<`*[T](x, y: ptr T): bool {.magic: "Less", noSideEffect.}

proc `<=`*(x, y: int): bool {.magic: "LessEqual", noSideEffect.}
proc `<=`*(x, y: int8): bool {.magic: "LessEqual", noSideEffect.}
proc `<=`*(x, y: int16): bool {.magic: "LessEqual", noSideEffect.}
proc `<=`*(x, y: int32): bool {.magic: "LessEqual", noSideEffect.}
proc `<=`*(x, y: int64): bool {.magic: "LessEqual", noSideEffect.}
proc `<=`*(x, y: uint): bool {.magic: "LessEqual", noSideEffect.}
proc `<=`*(x, y: uint8): bool {.magic: "LessEqual", noSideEffect.}
proc `<=`*(x, y: uint16): bool {.magic: "LessEqual", noSideEffect.}
proc `<=`*(x, y: uint32): bool {.magic: "LessEqual", noSideEffect.}
proc `<=`*(x, y: uint64): bool {.magic: "LessEqual", noSideEffect.}
proc `<=`*(x, y: float): bool {.magic: "LessEqual", noSideEffect.}
proc `<=`*(x, y: float32): bool {.magic: "LessEqual", noSideEffect.}
proc `<=`*(x, y: bool): bool {.magic: "LessEqual", noSideEffect.}
proc `<=`*(x, y: char): bool {.magic: "LessEqual", noSideEffect.}
proc `<=`*(x, y: string): bool {.magic: "LessEqual", noSideEffect.}
proc `<=`*(x, y: pointer): bool {.magic: "LessEqual", noSideEffect.}
proc `<=`*[Enum: enum](x, y: Enum): bool {.magic: "LessEqual", noSideEffect.}
proc `<=`*[T](x, y: set[T]): bool {.magic: "LessEqual", noSideEffect.}
proc `<=`*[T](x, y: ref T): bool {.magic: "LessEqual", noSideEffect.}
proc `<=`*[T](x, y: ptr T): bool {.magic: "LessEqual", noSideEffect.}

proc `==`*(x, y: cstring): bool {.magic: "Equal", noSideEffect.}
proc `==`*[T: proc | iterator](x, y: T): bool {.magic: "Equal", noSideEffect.}

template `!=`*(x, y: untyped): untyped {.callsite.} = not (x == y)
template `>=`*(x, y: untyped): untyped {.callsite.} = y <= x
template `>`*(x, y: untyped): untyped {.callsite.} = y < x

proc isNil*(x: cstring): bool {.magic: "IsNil", noSideEffect.}
proc isNil*(x: pointer): bool {.magic: "IsNil", noSideEffect.}
proc isNil*[T](x: ptr T): bool {.magic: "IsNil", noSideEffect.}
proc isNil*[T](x: ref T): bool {.magic: "IsNil", noSideEffect.}
proc isNil*[T: proc | iterator](x: T): bool {.magic: "IsNil", noSideEffect.}

proc `==`*[I, T](x, y: array[I, T]): bool =
  when len(x) > 0:
    for index in low(x) .. high(x):
      if not (x[index] == y[index]): return false
  true

proc `==`*[T](x, y: openArray[T]): bool =
  if x.len != y.len: return false
  for index in 0 ..< x.len:
    if not (x[index] == y[index]): return false
  true

proc `==`*[T](x, y: seq[T]): bool {.noSideEffect.} =
  if x.len != y.len: return false
  for index in 0 ..< x.len:
    if not (x[index] == y[index]): return false
  true

proc `==`*[T: tuple | object](x, y: T): bool =
  for left, right in fields(x, y):
    if not (left == right): return false
  true

proc cmp*[T](x, y: T): int =
  ## Negative, zero or positive when `x` is less than, equal to or greater than `y`.
  if x == y: 0
  elif x < y: -1
  else: 1

proc cmp*(x, y: string): int {.noSideEffect.} =
  if x < y: -1
  elif x == y: 0
  else: 1

proc `<`*[T: tuple](x, y: T): bool =
  for left, right in fields(x, y):
    let order = cmp(left, right)
    if order != 0: return order < 0
  false

proc `<=`*[T: tuple](x, y: T): bool =
  for left, right in fields(x, y):
    let order = cmp(left, right)
    if order != 0: return order < 0
  true

proc min*[T: not SomeFloat](x, y: T): T {.inline.} =
  if x <= y: x else: y

proc max*[T: not SomeFloat](x, y: T): T {.inline.} =
  if y <= x: x else: y

proc min*[T](x: openArray[T]): T =
  result = x[0]
  for index in 1 ..< x.len:
    if x[index] < result: result = x[index]

proc max*[T](x: openArray[T]): T =
  result = x[0]
  for index in 1 ..< x.len:
    if result < x[index]: result = x[index]

proc clamp*[T](x, a, b: T): T =
  if x < a: a
  elif b < x: b
  else: x

## What generated programs import. `oracle` is defined for the reference compiler.
## A line that starts with `~` is compared among tsnim's targets only. One that starts with `!` is a fault.

type
  Color* = enum red, green, blue, black
  Side* = enum near, far
  Level* = enum lowest = 3, middle = "the middle", highest
  Small* = range[-3'i32 .. 12'i32]
  Letter* = range['a' .. 'z']
  Step* = proc (amount: int32): int32 {.closure.}
  AppError* = object of CatchableError
  DeepError* = object of AppError
  Tree* = object
    label*: string
    kids*: seq[Tree]
  Knot* = ref object
    label*: string
    kids*: seq[Knot]
  Tracked* = object
    serial: int32 ## Zero when empty. No two values share one.
    value*: int32

var alive: seq[bool]

template note(text: string) =
  when not defined(oracle): echo text

proc check(item: Tracked) =
  if item.serial != 0 and not alive[item.serial - 1]: note "! used after its destruction: " & $item.serial

proc `=destroy`*(item: var Tracked) =
  if item.serial == 0: return
  check item
  alive[item.serial - 1] = false
  note "~ destroy " & $item.serial

proc register(): int32 =
  alive.add true
  int32(alive.len)

proc `=copy`*(target: var Tracked, source: Tracked) =
  check source
  let (serial, value) = (source.serial, source.value)
  if serial == 0 or serial != target.serial:
    `=destroy`(target)
    target.serial = if serial == 0: 0 else: register()
    if serial != 0: note "~ copy " & $serial
  target.value = value

proc `=sink`*(target: var Tracked, source: Tracked) =
  check source
  if source.serial != target.serial: `=destroy`(target)
  target.serial = source.serial
  target.value = source.value

proc track*(value: int32): Tracked = Tracked(serial: register(), value: value)
proc `==`*(left, right: Tracked): bool = left.value == right.value

proc `$`*(item: Tracked): string =
  check item
  "#" & $item.value

proc audit*() =
  ## Every `Tracked` must have been destroyed by now.
  GC_fullCollect()
  for index, isAlive in alive:
    if isAlive: note "! never destroyed: " & $(index + 1)
  alive.setLen 0

proc `$`*(step: Step): string = "step"
proc `$`*[T](cell: ref T): string = "ref " & $cell[]

proc `$`*(knot: Knot): string =
  ## Knots may form cycles.
  result = knot.label
  for kid in knot.kids: result.add "(" & kid.label & $kid.kids.len & ")"

proc fresh*[T](value: T): T {.noinline.} =
  ## A copy, which no compiler can fold.
  value

template early*(value: untyped): untyped =
  ## Nim 1.6 reads a variable only when the operator is applied, so there a call makes it read at the right time.
  when defined(oracle): fresh(value) else: value

template agree*(folded, computed: untyped) =
  let text = $computed
  echo text
  when not defined(oracle):
    if $folded != text: note "! folded to another value: " & $folded

proc report*(error: ref Exception) =
  echo "caught ", error.name
  note "~ " & error.msg

template attempt*(body: untyped) =
  try: body
  except Exception: report getCurrentException()

proc handling*(): string =
  if getCurrentException() == nil: "nothing" else: $getCurrentException().name

proc total*[T](items: openArray[T]): string =
  for index, item in items: result.add $index & "=" & $item & ";"

proc consume*[T](value: sink T): T = value
proc first*[T](items: openArray[T]): lent T = items[0]
proc last*[T](items: var seq[T]): var T = items[items.high]
proc former*[T](value: T, later: int): T = value
proc either*[T](condition: bool, left, right: T): T = (if condition: left else: right)

template twice*(value: untyped): untyped =
  when defined(oracle): discard [value] else: discard value
  value

proc swapPlaces[T](left, right: var T) =
  ## Nim 1.6 passes an array or a large set as a pointer, and would swap the pointers.
  when T is array | set:
    let saved = fresh(left)
    left = fresh(right)
    right = saved
  else: swap(left, right)

template exchange*(left, right: untyped) =
  ## Nim 1.6 evaluates the second place again after it has changed the first.
  when defined(oracle): swapPlaces(left, right) else: swap(left, right)

template setLast*(items, value: untyped) =
  ## Nim 1.6 computes a reference before its target, also when the target then raises.
  when defined(oracle): discard addr(last(items))
  last(items) = value

template lazily*(condition: bool, left, right: untyped): untyped =
  ## In a `try`, Nim 1.6 may move a variable out of a branch although it is read again. `early` makes it copy.
  let chosen = condition
  if chosen: early(left) else: early(right)

proc bounded*[T: SomeFloat](value: T, least, most: int32): T =
  if value > T(least) and value < T(most): value else: 1.5

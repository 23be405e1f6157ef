# Routines that are parts of the language: the checker replaces their calls.

type TypeOfMode* = enum
  typeOfProc, typeOfIter

proc defined*(x: untyped): bool {.magic: "Defined", noSideEffect.}
proc declared*(x: untyped): bool {.magic: "Declared", noSideEffect.}
proc declaredInScope*(x: untyped): bool {.magic: "DeclaredInScope", noSideEffect.}
proc compiles*(x: untyped): bool {.magic: "Compiles", noSideEffect.}
proc typeof*(x: untyped, mode = typeOfIter): typedesc {.magic: "TypeOf", noSideEffect.}
proc `is`*[T, S](x: T, y: S): bool {.magic: "Is", noSideEffect.}
proc `of`*[T, S](x: T, y: typedesc[S]): bool {.magic: "Of", noSideEffect.}
proc `addr`*[T](x: T): ptr T {.magic: "Addr", noSideEffect.}
proc unsafeAddr*[T](x: T): ptr T {.magic: "Addr", noSideEffect.}
proc sizeof*[T](x: T): int {.magic: "SizeOf", noSideEffect.}
proc sizeof*(x: typedesc): int {.magic: "SizeOf", noSideEffect.}
proc alignof*[T](x: T): int {.magic: "AlignOf", noSideEffect.}
proc alignof*(x: typedesc): int {.magic: "AlignOf", noSideEffect.}
proc offsetOf*(t: typed, member: untyped): int {.magic: "OffsetOf", noSideEffect.}
proc astToStr*[T](x: T): string {.magic: "AstToStr", noSideEffect.}
proc compileOption*(option: string): bool {.magic: "CompileOption", noSideEffect.}
proc compileOption*(option, arg: string): bool {.magic: "CompileOption", noSideEffect.}
proc procCall*(x: untyped) {.magic: "ProcCall".}
proc runnableExamples*(rdoccmd = "", body: untyped) {.magic: "RunnableExamples".}
proc locals*(): RootObj {.magic: "Locals", noSideEffect.}
proc instantiationInfo*(index = -1, fullPaths = false): tuple[filename: string, line: int, column: int] {.
  magic: "InstantiationInfo", noSideEffect.}

proc `[]`*[I: Ordinal, T](a: T, i: I): T {.magic: "Subscript", noSideEffect.}
proc `[]=`*[I: Ordinal, T, S](a: T, i: I, x: sink S) {.magic: "SubscriptAssign", noSideEffect.}
proc `=`*[T](dest: var T, src: T) {.magic: "Assign", noSideEffect.}

proc `or`*(a, b: typedesc): typedesc {.magic: "TypeTrait", noSideEffect.}
proc `|`*(a, b: typedesc): typedesc {.magic: "TypeTrait", noSideEffect.}
proc `and`*(a, b: typedesc): typedesc {.magic: "TypeTrait", noSideEffect.}
proc `not`*(a: typedesc): typedesc {.magic: "TypeTrait", noSideEffect.}

iterator fields*[T: tuple | object](x: T): RootObj {.magic: "Fields", noSideEffect.}
iterator fields*[S: tuple | object, T: tuple | object](x: S, y: T): tuple[a, b: RootObj] {.
  magic: "Fields", noSideEffect.}
iterator fieldPairs*[T: tuple | object](x: T): tuple[key: string, val: RootObj] {.magic: "FieldPairs", noSideEffect.}
iterator fieldPairs*[S: tuple | object, T: tuple | object](x: S, y: T): tuple[key: string, a, b: RootObj] {.
  magic: "FieldPairs", noSideEffect.}

const
  isMainModule* {.magic: "IsMainModule".} = false
  nimvm* {.magic: "NimVm".} = false
  CompileDate* {.magic: "CompileDate".} = "0000-00-00"
  CompileTime* {.magic: "CompileTime".} = "00:00:00"

template `isnot`*(x, y: untyped): untyped {.callsite.} = not (x is y)
template `in`*(x, y: untyped): untyped {.dirty, callsite.} = contains(y, x)
template `notin`*(x, y: untyped): untyped {.dirty, callsite.} = not contains(y, x)

template likely*(val: bool): bool = val
template unlikely*(val: bool): bool = val

template currentSourcePath*(): string = instantiationInfo(-1, true).filename

template closureScope*(body: untyped): untyped =
  ## Gives the closures in a loop's body variables of their own.
  (proc () = body)()

template once*(body: untyped): untyped =
  var done {.global.} = false
  if not done:
    done = true
    body

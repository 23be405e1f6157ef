## Questions about types, answered at compile time.

import std/macros

export system.`$`

type
  HoleyEnum* = (not Ordinal) and enum
  OrdinalEnum* = Ordinal and enum
  StaticParam*[value: static auto] = object
    ## Stands for a static argument in the result of `genericParams`.

proc name*(t: typedesc): string {.magic: "TypeTrait", noSideEffect.}
proc arity*(t: typedesc): int {.magic: "TypeTrait", noSideEffect.}
  ## How many types `t` is made of.
proc genericHead*(t: typedesc): typedesc {.magic: "TypeTrait", noSideEffect.}
  ## The generic type that `t` is an instance of.
proc stripGenericParams*(t: typedesc): typedesc {.magic: "TypeTrait", noSideEffect.}
  ## Like `genericHead`, but any other type stays as it is.
proc supportsCopyMem*(t: typedesc): bool {.magic: "TypeTrait", noSideEffect.}
proc isNamedTuple*(T: typedesc): bool {.magic: "TypeTrait", noSideEffect.}
proc distinctBase*(T: typedesc, recursive: static bool = true): typedesc {.magic: "TypeTrait", noSideEffect.}
proc rangeBase*(T: typedesc[range]): typedesc {.magic: "TypeTrait", noSideEffect.}
proc tupleLen*(T: typedesc[tuple]): int {.magic: "TypeTrait", noSideEffect.}

template distinctBase*[T](a: T, recursive: static bool = true): untyped =
  when T is distinct: distinctBase(typeof(a), recursive)(a) else: a

template rangeBase*[T: range](a: T): untyped = rangeBase(typeof(a))(a)
template tupleLen*(t: tuple): int = tupleLen(typeof(t))
template get*(T: typedesc[tuple], i: static int): untyped = typeof(default(T)[i])
template pointerBase*[T](_: typedesc[ptr T | ref T]): typedesc = T

template elementType*(a: untyped): typedesc =
  ## The type of what a loop over `a` yields.
  typeof(block: (for element in a: element))

proc enumLen*(T: typedesc[enum]): int {.magic: "TypeTrait", noSideEffect.}
  ## The number of declared values, which holes do not add to.

proc genericArguments(T: typedesc, wrapper: typedesc): typedesc {.magic: "TypeTrait", noSideEffect.}

template genericParams*(T: typedesc): untyped =
  ## A tuple type of the generic arguments of `T`.
  genericArguments(T, StaticParam)

proc hasClosureImpl(fn: NimNode): bool {.magic: "VmIntrinsic", compileTime.}

proc hasClosure*(fn: NimNode): bool {.compileTime.} =
  ## Whether the routine or variable `fn` has the closure convention.
  expectKind fn, nnkSym
  hasClosureImpl(fn)

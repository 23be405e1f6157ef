proc contains*[T](x: set[T], y: T): bool {.magic: "InSet", noSideEffect.}
proc `+`*[T](x, y: set[T]): set[T] {.magic: "Union", noSideEffect.}
proc `*`*[T](x, y: set[T]): set[T] {.magic: "Intersection", noSideEffect.}
proc `-`*[T](x, y: set[T]): set[T] {.magic: "Difference", noSideEffect.}
proc card*[T](x: set[T]): int {.magic: "Card", noSideEffect.}
proc len*[T](x: set[T]): int {.magic: "Card", noSideEffect.}
proc incl*[T](x: var set[T], y: T) {.magic: "Incl", noSideEffect.}
proc excl*[T](x: var set[T], y: T) {.magic: "Excl", noSideEffect.}

proc incl*[T](x: var set[T], y: set[T]) {.inline.} =
  x = x + y

proc excl*[T](x: var set[T], y: set[T]) {.inline.} =
  x = x - y

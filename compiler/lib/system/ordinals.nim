proc high*[T: Ordinal | enum | range](x: T): T {.magic: "High", noSideEffect.}
proc high*[T: Ordinal | enum | range](x: typedesc[T]): T {.magic: "High", noSideEffect.}
proc high*[T](x: openArray[T]): int {.magic: "High", noSideEffect.}
proc high*[I, T](x: array[I, T]): I {.magic: "High", noSideEffect.}
proc high*[I, T](x: typedesc[array[I, T]]): I {.magic: "High", noSideEffect.}
proc high*(x: string): int {.magic: "High", noSideEffect.}
proc high*(x: cstring): int {.magic: "High", noSideEffect.}

proc low*[T: Ordinal | enum | range](x: T): T {.magic: "Low", noSideEffect.}
proc low*[T: Ordinal | enum | range](x: typedesc[T]): T {.magic: "Low", noSideEffect.}
proc low*[T](x: openArray[T]): int {.magic: "Low", noSideEffect.}
proc low*[I, T](x: array[I, T]): I {.magic: "Low", noSideEffect.}
proc low*[I, T](x: typedesc[array[I, T]]): I {.magic: "Low", noSideEffect.}
proc low*(x: string): int {.magic: "Low", noSideEffect.}
proc low*(x: cstring): int {.magic: "Low", noSideEffect.}

proc len*[T](x: openArray[T]): int {.magic: "Len", noSideEffect.}
proc len*[T](x: seq[T]): int {.magic: "Len", noSideEffect.}
proc len*[I, T](x: array[I, T]): int {.magic: "Len", noSideEffect.}
proc len*[I, T](x: typedesc[array[I, T]]): int {.magic: "Len", noSideEffect.}
proc len*(x: string): int {.magic: "Len", noSideEffect.}
proc len*(x: cstring): int {.magic: "Len", noSideEffect.}

type
  Natural* = range[0 .. high(int)]
  Positive* = range[1 .. high(int)]

proc ord*[T: Ordinal | enum](x: T): int {.magic: "Ord", noSideEffect.}
proc chr*(u: range[0 .. 255]): char {.magic: "Chr", noSideEffect.}
proc succ*[T: Ordinal](x: T, y = 1): T {.magic: "Succ", noSideEffect.}
proc pred*[T: Ordinal](x: T, y = 1): T {.magic: "Pred", noSideEffect.}
proc inc*[T: Ordinal](x: var T, y = 1) {.magic: "Inc", noSideEffect.}
proc dec*[T: Ordinal](x: var T, y = 1) {.magic: "Dec", noSideEffect.}

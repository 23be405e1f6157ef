# What the back ends supply, found by name. `compiler/mir/primitives.ts` says what each one does.

const hasRawMemory = not (defined(js) or defined(vm))

proc appendAll(target: var string, source: openArray[char]) {.magic: "Primitive", noSideEffect.}
proc reserve[T](target: var T, capacity: int) {.magic: "Primitive", noSideEffect.}
proc cstringToString(text: cstring): string {.magic: "Primitive", noSideEffect.}
proc floatToScientific[T](value: T, digits: int): string {.magic: "Primitive", noSideEffect.}
proc writeStream(stream: int, text: string) {.magic: "Primitive", noSideEffect.}
proc exitProgram(status: int) {.magic: "Primitive", noSideEffect, noreturn.}
proc frameCount(): int {.magic: "Primitive", noSideEffect.}
proc frameRoutine(index: int): cstring {.magic: "Primitive", noSideEffect.}
proc frameFile(index: int): cstring {.magic: "Primitive", noSideEffect.}
proc frameLine(index: int): int {.magic: "Primitive", noSideEffect.}

## Conversions between floats and text that each back end supplies. See `compiler/mir/primitives.ts`.

proc floatToScientific*[T](value: T, digits: int): string {.magic: "Primitive", noSideEffect.}
proc floatToFixed*(value: float, digits: int): string {.magic: "Primitive", noSideEffect.}
proc stringToFloat*(text: string): float {.magic: "Primitive", noSideEffect.}

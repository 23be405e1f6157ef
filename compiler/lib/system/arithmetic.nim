# Each width has overloads of its own, so that narrower operands and literals convert to them.

proc `+`*(x, y: int): int {.magic: "Add", noSideEffect.}
proc `+`*(x, y: int8): int8 {.magic: "Add", noSideEffect.}
proc `+`*(x, y: int16): int16 {.magic: "Add", noSideEffect.}
proc `+`*(x, y: int32): int32 {.magic: "Add", noSideEffect.}
proc `+`*(x, y: int64): int64 {.magic: "Add", noSideEffect.}
proc `+`*(x, y: uint): uint {.magic: "Add", noSideEffect.}
proc `+`*(x, y: uint8): uint8 {.magic: "Add", noSideEffect.}
proc `+`*(x, y: uint16): uint16 {.magic: "Add", noSideEffect.}
proc `+`*(x, y: uint32): uint32 {.magic: "Add", noSideEffect.}
proc `+`*(x, y: uint64): uint64 {.magic: "Add", noSideEffect.}
proc `+`*(x, y: float): float {.magic: "Add", noSideEffect.}
proc `+`*(x, y: float32): float32 {.magic: "Add", noSideEffect.}

proc `-`*(x, y: int): int {.magic: "Subtract", noSideEffect.}
proc `-`*(x, y: int8): int8 {.magic: "Subtract", noSideEffect.}
proc `-`*(x, y: int16): int16 {.magic: "Subtract", noSideEffect.}
proc `-`*(x, y: int32): int32 {.magic: "Subtract", noSideEffect.}
proc `-`*(x, y: int64): int64 {.magic: "Subtract", noSideEffect.}
proc `-`*(x, y: uint): uint {.magic: "Subtract", noSideEffect.}
proc `-`*(x, y: uint8): uint8 {.magic: "Subtract", noSideEffect.}
proc `-`*(x, y: uint16): uint16 {.magic: "Subtract", noSideEffect.}
proc `-`*(x, y: uint32): uint32 {.magic: "Subtract", noSideEffect.}
proc `-`*(x, y: uint64): uint64 {.magic: "Subtract", noSideEffect.}
proc `-`*(x, y: float): float {.magic: "Subtract", noSideEffect.}
proc `-`*(x, y: float32): float32 {.magic: "Subtract", noSideEffect.}

proc `*`*(x, y: int): int {.magic: "Multiply", noSideEffect.}
proc `*`*(x, y: int8): int8 {.magic: "Multiply", noSideEffect.}
proc `*`*(x, y: int16): int16 {.magic: "Multiply", noSideEffect.}
proc `*`*(x, y: int32): int32 {.magic: "Multiply", noSideEffect.}
proc `*`*(x, y: int64): int64 {.magic: "Multiply", noSideEffect.}
proc `*`*(x, y: uint): uint {.magic: "Multiply", noSideEffect.}
proc `*`*(x, y: uint8): uint8 {.magic: "Multiply", noSideEffect.}
proc `*`*(x, y: uint16): uint16 {.magic: "Multiply", noSideEffect.}
proc `*`*(x, y: uint32): uint32 {.magic: "Multiply", noSideEffect.}
proc `*`*(x, y: uint64): uint64 {.magic: "Multiply", noSideEffect.}
proc `*`*(x, y: float): float {.magic: "Multiply", noSideEffect.}
proc `*`*(x, y: float32): float32 {.magic: "Multiply", noSideEffect.}

proc `div`*(x, y: int): int {.magic: "Div", noSideEffect.}
proc `div`*(x, y: int8): int8 {.magic: "Div", noSideEffect.}
proc `div`*(x, y: int16): int16 {.magic: "Div", noSideEffect.}
proc `div`*(x, y: int32): int32 {.magic: "Div", noSideEffect.}
proc `div`*(x, y: int64): int64 {.magic: "Div", noSideEffect.}
proc `div`*(x, y: uint): uint {.magic: "Div", noSideEffect.}
proc `div`*(x, y: uint8): uint8 {.magic: "Div", noSideEffect.}
proc `div`*(x, y: uint16): uint16 {.magic: "Div", noSideEffect.}
proc `div`*(x, y: uint32): uint32 {.magic: "Div", noSideEffect.}
proc `div`*(x, y: uint64): uint64 {.magic: "Div", noSideEffect.}

proc `mod`*(x, y: int): int {.magic: "Mod", noSideEffect.}
proc `mod`*(x, y: int8): int8 {.magic: "Mod", noSideEffect.}
proc `mod`*(x, y: int16): int16 {.magic: "Mod", noSideEffect.}
proc `mod`*(x, y: int32): int32 {.magic: "Mod", noSideEffect.}
proc `mod`*(x, y: int64): int64 {.magic: "Mod", noSideEffect.}
proc `mod`*(x, y: uint): uint {.magic: "Mod", noSideEffect.}
proc `mod`*(x, y: uint8): uint8 {.magic: "Mod", noSideEffect.}
proc `mod`*(x, y: uint16): uint16 {.magic: "Mod", noSideEffect.}
proc `mod`*(x, y: uint32): uint32 {.magic: "Mod", noSideEffect.}
proc `mod`*(x, y: uint64): uint64 {.magic: "Mod", noSideEffect.}

proc `/`*(x, y: float): float {.magic: "Divide", noSideEffect.}
proc `/`*(x, y: float32): float32 {.magic: "Divide", noSideEffect.}

proc `and`*(x, y: int): int {.magic: "BitAnd", noSideEffect.}
proc `and`*(x, y: int8): int8 {.magic: "BitAnd", noSideEffect.}
proc `and`*(x, y: int16): int16 {.magic: "BitAnd", noSideEffect.}
proc `and`*(x, y: int32): int32 {.magic: "BitAnd", noSideEffect.}
proc `and`*(x, y: int64): int64 {.magic: "BitAnd", noSideEffect.}
proc `and`*(x, y: uint): uint {.magic: "BitAnd", noSideEffect.}
proc `and`*(x, y: uint8): uint8 {.magic: "BitAnd", noSideEffect.}
proc `and`*(x, y: uint16): uint16 {.magic: "BitAnd", noSideEffect.}
proc `and`*(x, y: uint32): uint32 {.magic: "BitAnd", noSideEffect.}
proc `and`*(x, y: uint64): uint64 {.magic: "BitAnd", noSideEffect.}

proc `or`*(x, y: int): int {.magic: "BitOr", noSideEffect.}
proc `or`*(x, y: int8): int8 {.magic: "BitOr", noSideEffect.}
proc `or`*(x, y: int16): int16 {.magic: "BitOr", noSideEffect.}
proc `or`*(x, y: int32): int32 {.magic: "BitOr", noSideEffect.}
proc `or`*(x, y: int64): int64 {.magic: "BitOr", noSideEffect.}
proc `or`*(x, y: uint): uint {.magic: "BitOr", noSideEffect.}
proc `or`*(x, y: uint8): uint8 {.magic: "BitOr", noSideEffect.}
proc `or`*(x, y: uint16): uint16 {.magic: "BitOr", noSideEffect.}
proc `or`*(x, y: uint32): uint32 {.magic: "BitOr", noSideEffect.}
proc `or`*(x, y: uint64): uint64 {.magic: "BitOr", noSideEffect.}

proc `xor`*(x, y: int): int {.magic: "BitXor", noSideEffect.}
proc `xor`*(x, y: int8): int8 {.magic: "BitXor", noSideEffect.}
proc `xor`*(x, y: int16): int16 {.magic: "BitXor", noSideEffect.}
proc `xor`*(x, y: int32): int32 {.magic: "BitXor", noSideEffect.}
proc `xor`*(x, y: int64): int64 {.magic: "BitXor", noSideEffect.}
proc `xor`*(x, y: uint): uint {.magic: "BitXor", noSideEffect.}
proc `xor`*(x, y: uint8): uint8 {.magic: "BitXor", noSideEffect.}
proc `xor`*(x, y: uint16): uint16 {.magic: "BitXor", noSideEffect.}
proc `xor`*(x, y: uint32): uint32 {.magic: "BitXor", noSideEffect.}
proc `xor`*(x, y: uint64): uint64 {.magic: "BitXor", noSideEffect.}

proc min*(x, y: int): int {.magic: "Min", noSideEffect.}
proc min*(x, y: int8): int8 {.magic: "Min", noSideEffect.}
proc min*(x, y: int16): int16 {.magic: "Min", noSideEffect.}
proc min*(x, y: int32): int32 {.magic: "Min", noSideEffect.}
proc min*(x, y: int64): int64 {.magic: "Min", noSideEffect.}
proc min*(x, y: float): float {.magic: "Min", noSideEffect.}
proc min*(x, y: float32): float32 {.magic: "Min", noSideEffect.}

proc max*(x, y: int): int {.magic: "Max", noSideEffect.}
proc max*(x, y: int8): int8 {.magic: "Max", noSideEffect.}
proc max*(x, y: int16): int16 {.magic: "Max", noSideEffect.}
proc max*(x, y: int32): int32 {.magic: "Max", noSideEffect.}
proc max*(x, y: int64): int64 {.magic: "Max", noSideEffect.}
proc max*(x, y: float): float {.magic: "Max", noSideEffect.}
proc max*(x, y: float32): float32 {.magic: "Max", noSideEffect.}

proc `-`*(x: int): int {.magic: "Negate", noSideEffect.}
proc `-`*(x: int8): int8 {.magic: "Negate", noSideEffect.}
proc `-`*(x: int16): int16 {.magic: "Negate", noSideEffect.}
proc `-`*(x: int32): int32 {.magic: "Negate", noSideEffect.}
proc `-`*(x: int64): int64 {.magic: "Negate", noSideEffect.}
proc `-`*(x: float): float {.magic: "Negate", noSideEffect.}
proc `-`*(x: float32): float32 {.magic: "Negate", noSideEffect.}

proc `+`*(x: int): int {.magic: "Identity", noSideEffect.}
proc `+`*(x: int8): int8 {.magic: "Identity", noSideEffect.}
proc `+`*(x: int16): int16 {.magic: "Identity", noSideEffect.}
proc `+`*(x: int32): int32 {.magic: "Identity", noSideEffect.}
proc `+`*(x: int64): int64 {.magic: "Identity", noSideEffect.}
proc `+`*(x: float): float {.magic: "Identity", noSideEffect.}
proc `+`*(x: float32): float32 {.magic: "Identity", noSideEffect.}

proc abs*(x: int): int {.magic: "Abs", noSideEffect.}
proc abs*(x: int8): int8 {.magic: "Abs", noSideEffect.}
proc abs*(x: int16): int16 {.magic: "Abs", noSideEffect.}
proc abs*(x: int32): int32 {.magic: "Abs", noSideEffect.}
proc abs*(x: int64): int64 {.magic: "Abs", noSideEffect.}
proc abs*(x: float): float {.magic: "Abs", noSideEffect.}
proc abs*(x: float32): float32 {.magic: "Abs", noSideEffect.}

proc `not`*(x: int): int {.magic: "BitNot", noSideEffect.}
proc `not`*(x: int8): int8 {.magic: "BitNot", noSideEffect.}
proc `not`*(x: int16): int16 {.magic: "BitNot", noSideEffect.}
proc `not`*(x: int32): int32 {.magic: "BitNot", noSideEffect.}
proc `not`*(x: int64): int64 {.magic: "BitNot", noSideEffect.}
proc `not`*(x: uint): uint {.magic: "BitNot", noSideEffect.}
proc `not`*(x: uint8): uint8 {.magic: "BitNot", noSideEffect.}
proc `not`*(x: uint16): uint16 {.magic: "BitNot", noSideEffect.}
proc `not`*(x: uint32): uint32 {.magic: "BitNot", noSideEffect.}
proc `not`*(x: uint64): uint64 {.magic: "BitNot", noSideEffect.}

proc `shl`*(x: int, y: SomeInteger): int {.magic: "Shl", noSideEffect.}
proc `shl`*(x: int8, y: SomeInteger): int8 {.magic: "Shl", noSideEffect.}
proc `shl`*(x: int16, y: SomeInteger): int16 {.magic: "Shl", noSideEffect.}
proc `shl`*(x: int32, y: SomeInteger): int32 {.magic: "Shl", noSideEffect.}
proc `shl`*(x: int64, y: SomeInteger): int64 {.magic: "Shl", noSideEffect.}
proc `shl`*(x: uint, y: SomeInteger): uint {.magic: "Shl", noSideEffect.}
proc `shl`*(x: uint8, y: SomeInteger): uint8 {.magic: "Shl", noSideEffect.}
proc `shl`*(x: uint16, y: SomeInteger): uint16 {.magic: "Shl", noSideEffect.}
proc `shl`*(x: uint32, y: SomeInteger): uint32 {.magic: "Shl", noSideEffect.}
proc `shl`*(x: uint64, y: SomeInteger): uint64 {.magic: "Shl", noSideEffect.}

proc `shr`*(x: int, y: SomeInteger): int {.magic: "Shr", noSideEffect.}
proc `shr`*(x: int8, y: SomeInteger): int8 {.magic: "Shr", noSideEffect.}
proc `shr`*(x: int16, y: SomeInteger): int16 {.magic: "Shr", noSideEffect.}
proc `shr`*(x: int32, y: SomeInteger): int32 {.magic: "Shr", noSideEffect.}
proc `shr`*(x: int64, y: SomeInteger): int64 {.magic: "Shr", noSideEffect.}
proc `shr`*(x: uint, y: SomeInteger): uint {.magic: "Shr", noSideEffect.}
proc `shr`*(x: uint8, y: SomeInteger): uint8 {.magic: "Shr", noSideEffect.}
proc `shr`*(x: uint16, y: SomeInteger): uint16 {.magic: "Shr", noSideEffect.}
proc `shr`*(x: uint32, y: SomeInteger): uint32 {.magic: "Shr", noSideEffect.}
proc `shr`*(x: uint64, y: SomeInteger): uint64 {.magic: "Shr", noSideEffect.}

proc ashr*(x: int, y: SomeInteger): int {.magic: "Shr", noSideEffect.}
proc ashr*(x: int8, y: SomeInteger): int8 {.magic: "Shr", noSideEffect.}
proc ashr*(x: int16, y: SomeInteger): int16 {.magic: "Shr", noSideEffect.}
proc ashr*(x: int32, y: SomeInteger): int32 {.magic: "Shr", noSideEffect.}
proc ashr*(x: int64, y: SomeInteger): int64 {.magic: "Shr", noSideEffect.}

proc `not`*(x: bool): bool {.magic: "Not", noSideEffect.}
proc `and`*(x, y: bool): bool {.magic: "And", noSideEffect.}
proc `or`*(x, y: bool): bool {.magic: "Or", noSideEffect.}
proc `xor`*(x, y: bool): bool {.magic: "Xor", noSideEffect.}

proc `+=`*[T: SomeInteger](x: var T, y: T) {.magic: "Inc", noSideEffect.}
proc `-=`*[T: SomeInteger](x: var T, y: T) {.magic: "Dec", noSideEffect.}
proc `*=`*[T: SomeInteger](x: var T, y: T) {.magic: "MultiplyBy", noSideEffect.}
proc `+=`*[T: SomeFloat](x: var T, y: T) {.magic: "Inc", noSideEffect.}
proc `-=`*[T: SomeFloat](x: var T, y: T) {.magic: "Dec", noSideEffect.}
proc `*=`*[T: SomeFloat](x: var T, y: T) {.magic: "MultiplyBy", noSideEffect.}
proc `/=`*(x: var float64, y: float64) {.magic: "DivideBy", noSideEffect.}
proc `/=`*[T: SomeFloat](x: var T, y: T) {.magic: "DivideBy", noSideEffect.}

const
  Inf* = 0x7FF0000000000000'f64
  NegInf* = 0xFFF0000000000000'f64
  NaN* = 0x7FF7FFFFFFFFFFFF'f64

proc high*(T: typedesc[SomeFloat]): T = Inf
proc low*(T: typedesc[SomeFloat]): T = NegInf

proc toFloat*(i: int): float {.inline.} = float(i)
proc toBiggestFloat*(i: BiggestInt): BiggestFloat {.inline.} = BiggestFloat(i)

proc toInt*(f: float): int =
  ## Rounds half away from zero.
  if f >= 0: int(f + 0.5) else: int(f - 0.5)

proc toBiggestInt*(f: BiggestFloat): BiggestInt =
  if f >= 0: BiggestInt(f + 0.5) else: BiggestInt(f - 0.5)

proc `/`*(x, y: int): float {.inline.} = float(x) / float(y)

# Signed integers, treated as unsigned.

proc `+%`*(x, y: int): int {.inline.} = cast[int](cast[uint](x) + cast[uint](y))
proc `+%`*(x, y: int8): int8 {.inline.} = cast[int8](cast[uint8](x) + cast[uint8](y))
proc `+%`*(x, y: int16): int16 {.inline.} = cast[int16](cast[uint16](x) + cast[uint16](y))
proc `+%`*(x, y: int32): int32 {.inline.} = cast[int32](cast[uint32](x) + cast[uint32](y))
proc `+%`*(x, y: int64): int64 {.inline.} = cast[int64](cast[uint64](x) + cast[uint64](y))

proc `-%`*(x, y: int): int {.inline.} = cast[int](cast[uint](x) - cast[uint](y))
proc `-%`*(x, y: int8): int8 {.inline.} = cast[int8](cast[uint8](x) - cast[uint8](y))
proc `-%`*(x, y: int16): int16 {.inline.} = cast[int16](cast[uint16](x) - cast[uint16](y))
proc `-%`*(x, y: int32): int32 {.inline.} = cast[int32](cast[uint32](x) - cast[uint32](y))
proc `-%`*(x, y: int64): int64 {.inline.} = cast[int64](cast[uint64](x) - cast[uint64](y))

proc `*%`*(x, y: int): int {.inline.} = cast[int](cast[uint](x) * cast[uint](y))
proc `*%`*(x, y: int8): int8 {.inline.} = cast[int8](cast[uint8](x) * cast[uint8](y))
proc `*%`*(x, y: int16): int16 {.inline.} = cast[int16](cast[uint16](x) * cast[uint16](y))
proc `*%`*(x, y: int32): int32 {.inline.} = cast[int32](cast[uint32](x) * cast[uint32](y))
proc `*%`*(x, y: int64): int64 {.inline.} = cast[int64](cast[uint64](x) * cast[uint64](y))

proc `/%`*(x, y: int): int {.inline.} = cast[int](cast[uint](x) div cast[uint](y))
proc `/%`*(x, y: int8): int8 {.inline.} = cast[int8](cast[uint8](x) div cast[uint8](y))
proc `/%`*(x, y: int16): int16 {.inline.} = cast[int16](cast[uint16](x) div cast[uint16](y))
proc `/%`*(x, y: int32): int32 {.inline.} = cast[int32](cast[uint32](x) div cast[uint32](y))
proc `/%`*(x, y: int64): int64 {.inline.} = cast[int64](cast[uint64](x) div cast[uint64](y))

proc `%%`*(x, y: int): int {.inline.} = cast[int](cast[uint](x) mod cast[uint](y))
proc `%%`*(x, y: int8): int8 {.inline.} = cast[int8](cast[uint8](x) mod cast[uint8](y))
proc `%%`*(x, y: int16): int16 {.inline.} = cast[int16](cast[uint16](x) mod cast[uint16](y))
proc `%%`*(x, y: int32): int32 {.inline.} = cast[int32](cast[uint32](x) mod cast[uint32](y))
proc `%%`*(x, y: int64): int64 {.inline.} = cast[int64](cast[uint64](x) mod cast[uint64](y))

proc `<%`*(x, y: int): bool {.inline.} = cast[uint](x) < cast[uint](y)
proc `<%`*(x, y: int8): bool {.inline.} = cast[uint8](x) < cast[uint8](y)
proc `<%`*(x, y: int16): bool {.inline.} = cast[uint16](x) < cast[uint16](y)
proc `<%`*(x, y: int32): bool {.inline.} = cast[uint32](x) < cast[uint32](y)
proc `<%`*(x, y: int64): bool {.inline.} = cast[uint64](x) < cast[uint64](y)

proc `<=%`*(x, y: int): bool {.inline.} = cast[uint](x) <= cast[uint](y)
proc `<=%`*(x, y: int8): bool {.inline.} = cast[uint8](x) <= cast[uint8](y)
proc `<=%`*(x, y: int16): bool {.inline.} = cast[uint16](x) <= cast[uint16](y)
proc `<=%`*(x, y: int32): bool {.inline.} = cast[uint32](x) <= cast[uint32](y)
proc `<=%`*(x, y: int64): bool {.inline.} = cast[uint64](x) <= cast[uint64](y)

template `>%`*(x, y: untyped): untyped = y <% x
template `>=%`*(x, y: untyped): untyped = y <=% x

proc ze*(x: int8): int = int(cast[uint8](x))
proc ze*(x: int16): int = int(cast[uint16](x))
proc ze64*(x: int8): int64 = int64(cast[uint8](x))
proc ze64*(x: int16): int64 = int64(cast[uint16](x))
proc ze64*(x: int32): int64 = int64(cast[uint32](x))
proc ze64*(x: int): int64 = cast[int64](uint64(cast[uint](x)))
proc toU8*(x: int): int8 = cast[int8](x)
proc toU16*(x: int): int16 = cast[int16](x)
proc toU32*(x: int64): int32 = cast[int32](x)

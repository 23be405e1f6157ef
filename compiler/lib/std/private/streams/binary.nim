# Values as the bytes that hold them. Without raw memory, only numbers and ordinals can be converted.

proc bytesOf[T](value: T): string =
  when T is SomeFloat:
    result = bytesOf(when T is float32: cast[uint32](value) else: cast[uint64](value))
  elif T is Ordinal | SomeInteger:
    let bits = when T is SomeUnsignedInt: uint64(value) else: cast[uint64](int64(ord(value)))
    for index in 0 ..< sizeof(T): result.add char((bits shr (8 * index)) and 0xFF)
  else:
    raise newException(IOError, "only the c target can write this type to a stream")

proc valueOf[T](bytes: string): T =
  if bytes.len < sizeof(T): raise newException(IOError, "cannot read from stream")
  when T is float32: result = cast[float32](valueOf[uint32](bytes))
  elif T is float64: result = cast[float64](valueOf[uint64](bytes))
  elif T is Ordinal | SomeInteger:
    var bits = 0'u64
    for index, part in bytes: bits = bits or (uint64(ord(part)) shl (8 * index))
    result = when T is bool: bits != 0 elif T is SomeInteger: cast[T](bits) else: T(bits)
  else:
    raise newException(IOError, "only the c target can read this type from a stream")

proc write*[T](s: Stream, x: T) =
  ## Writes the value's bytes, not its text.
  withCLibraryOr(writeData(s, unsafeAddr x, sizeof(x)), write(s, bytesOf(x)))

proc read*[T](s: Stream, result: var T) =
  withCLibraryOr:
    if readData(s, addr result, sizeof(T)) != sizeof(T): raise newException(IOError, "cannot read from stream")
  do:
    result = valueOf[T](readStr(s, sizeof(T)))

proc peek*[T](s: Stream, result: var T) =
  withCLibraryOr:
    if peekData(s, addr result, sizeof(T)) != sizeof(T): raise newException(IOError, "cannot read from stream")
  do:
    result = valueOf[T](peekStr(s, sizeof(T)))

proc readInt8*(s: Stream): int8 = read(s, result)
proc readInt16*(s: Stream): int16 = read(s, result)
proc readInt32*(s: Stream): int32 = read(s, result)
proc readInt64*(s: Stream): int64 = read(s, result)
proc readUint8*(s: Stream): uint8 = read(s, result)
proc readUint16*(s: Stream): uint16 = read(s, result)
proc readUint32*(s: Stream): uint32 = read(s, result)
proc readUint64*(s: Stream): uint64 = read(s, result)
proc readFloat32*(s: Stream): float32 = read(s, result)
proc readFloat64*(s: Stream): float64 = read(s, result)
proc readBool*(s: Stream): bool = readUint8(s) != 0

proc peekInt8*(s: Stream): int8 = peek(s, result)
proc peekInt16*(s: Stream): int16 = peek(s, result)
proc peekInt32*(s: Stream): int32 = peek(s, result)
proc peekInt64*(s: Stream): int64 = peek(s, result)
proc peekUint8*(s: Stream): uint8 = peek(s, result)
proc peekUint16*(s: Stream): uint16 = peek(s, result)
proc peekUint32*(s: Stream): uint32 = peek(s, result)
proc peekUint64*(s: Stream): uint64 = peek(s, result)
proc peekFloat32*(s: Stream): float32 = peek(s, result)
proc peekFloat64*(s: Stream): float64 = peek(s, result)
proc peekBool*(s: Stream): bool = peekUint8(s) != 0

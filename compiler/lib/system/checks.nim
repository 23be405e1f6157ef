# What a failed run-time check calls.

template formatErrorIndexBound*[T](i, a, b: T): string =
  if b < a: "index out of bounds, the container is empty"
  else: "index " & $i & " not in " & $a & " .. " & $b

template formatErrorIndexBound*[T](i, n: T): string =
  formatErrorIndexBound(i, 0, n)

proc failIndex(index, first, last: int) {.compilerproc, noreturn.} =
  fatal(IndexDefect, formatErrorIndexBound(index, first, last))

proc failWideIndex(index: string, first, last: int) {.compilerproc, noreturn.} =
  ## For an index of a type that `int` cannot hold.
  if last < first: failIndex(0, first, last)
  fatal(IndexDefect, "index " & index & " not in " & $first & " .. " & $last)

proc failRangeText(value, first, last: string) {.noreturn.} =
  fatal(RangeDefect, "value out of range: " & value & " notin " & first & " .. " & last)

proc failRange(value, first, last: int64) {.compilerproc, noreturn.} =
  failRangeText($value, $first, $last)

proc failUnsignedRange(value, first, last: uint64) {.compilerproc, noreturn.} =
  failRangeText($value, $first, $last)

proc failFloatRange(value, first, last: float) {.compilerproc, noreturn.} =
  failRangeText($value, $first, $last)

proc failOverflow() {.compilerproc, noreturn.} =
  fatal(OverflowDefect, "over- or underflow")

proc failDivision() {.compilerproc, noreturn.} =
  fatal(DivByZeroDefect, "division by zero")

proc failField(description, discriminant: string) {.compilerproc, noreturn.} =
  fatal(FieldDefect, description & discriminant & "'")

proc failObjectConversion() {.compilerproc, noreturn.} =
  fatal(ObjectConversionDefect, "invalid object conversion")

proc failDispatch() {.compilerproc, noreturn.} =
  fatal(NilAccessDefect, "cannot dispatch; dispatcher is nil")

proc failNotANumber() {.compilerproc, noreturn.} =
  fatal(FloatInvalidOpDefect, "FPU operation caused a NaN result")

proc failInfinity() {.compilerproc, noreturn.} =
  fatal(FloatOverflowDefect, "FPU operation caused an overflow")

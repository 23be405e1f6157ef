discard """
  description: "std/typetraits: questions about types"
  targets: "c js vm"
"""

import std/[macros, typetraits]

type
  Pair[A, B] = object
  Sized[N: static int, T] = object
  Meters = distinct float
  Height = distinct Meters
  Dense = enum north, south
  Sparse = enum one = 1, ten = 10, hundred = 100

macro isClosure(routine: typed): bool =
  newLit(hasClosure(routine))

proc main() =
  doAssert name(seq[int]) == "seq[int]" and arity((int, char, bool)) == 3
  doAssert genericHead(Pair[int, char]) is Pair and stripGenericParams(int) is int
  doAssert supportsCopyMem((int, float)) and not supportsCopyMem(seq[int])
  doAssert isNamedTuple(tuple[a: int]) and not isNamedTuple((int,))
  doAssert distinctBase(Height) is float and distinctBase(Height, false) is Meters
  doAssert distinctBase(Meters(2.5)) == 2.5
  doAssert tupleLen((int, char)) == 2 and tupleLen((1, 2, 3)) == 3 and (int, char).get(1) is char
  doAssert pointerBase(ref string) is string and elementType(@[1.5]) is float and elementType("a") is char
  doAssert enumLen(Sparse) == 3 and Sparse is HoleyEnum and Dense is OrdinalEnum and Dense isnot HoleyEnum
  doAssert genericParams(Pair[int, char]) is (int, char)
  doAssert genericParams(Sized[3, bool]) is (StaticParam[3], bool)
  let closure: proc () {.closure.} = nil
  doAssert isClosure(closure) and not isClosure(main)

static: main()
main()

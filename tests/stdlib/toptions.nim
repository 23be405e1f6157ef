discard """
  description: "std/options: values that may be missing"
  targets: "c js vm"
"""

import std/options

proc main() =
  var three = some(3)
  doAssert three.isSome and none(int).isNone and none[int]() == none(int) and three != some(4)
  doAssert three.get == 3 and three.unsafeGet == 3 and none(int).get(7) == 7
  three.get += 1
  doAssert $three == "some(4)" and $some("a") == "some(\"a\")" and $none(char) == "none(char)"
  doAssertRaises(UnpackDefect): discard none(int).get
  doAssert option[ref int](nil).isNone and option(new int).isSome
  doAssert three.map(proc (x: int): string = $x) == some("4") and some(three).flatten == three
  doAssert three.filter(proc (x: int): bool = x > 9).isNone
  doAssert three.flatMap(proc (x: int): Option[bool] = some(x > 0)) == some(true)
  var seen = 0
  three.map(proc (x: int) = seen = x)
  doAssert seen == 4

when not defined(js): # Nim 1.6 has no closures at compile time there.
  static: main()
main()

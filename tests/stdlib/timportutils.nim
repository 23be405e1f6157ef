discard """
  description: "std/importutils: access to private fields"
  targets: "c js vm"
"""

import std/[importutils, options]

proc main() =
  doAssert not compiles(some(1).val)
  block:
    privateAccess(Option[int])
    doAssert some(1).val == 1
  doAssert not compiles(some(1).val)

static: main()
main()

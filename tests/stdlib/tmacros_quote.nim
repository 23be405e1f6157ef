discard """
  description: "`quote` leaves names as they are written, and `stamp` treats them as a template does"
  targets: "c js vm"
  labels: "nimskull"
"""

import std/macros

macro quoted(): untyped =
  quote do:
    let fromQuote = 1

macro stamped(value: int): untyped =
  stamp:
    let fromStamp = `value`
    fromStamp + 1

quoted()
doAssert fromQuote == 1
doAssert stamped(2) == 3 and not declared(fromStamp)

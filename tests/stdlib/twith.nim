discard """
  description: "std/with: several calls on one subject"
  targets: "c js vm"
"""

import std/with

type Box = object
  size: int
  label: string

proc grow(box: var Box, by = 1) = box.size += by

proc main() =
  var box: Box
  with box:
    size = 2
    grow
    grow(10)
    grow(_, 100)
    label = "a"
  doAssert box == Box(size: 113, label: "a")
  var text = "a"
  with text, add "b", add('c')
  doAssert text == "abc"

static: main()
main()

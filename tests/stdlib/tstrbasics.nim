discard """
  description: "std/strbasics: string routines that work in place"
  targets: "c js vm"
"""

import std/strbasics

proc main() =
  var text = "  hello\n"
  text.strip
  doAssert text == "hello"
  text.setSlice(1 .. 3)
  text.add ['x', 'l']
  text.strip(leading = false, chars = {'e', 'l'})
  doAssert text == "ellx"

static: main()
main()

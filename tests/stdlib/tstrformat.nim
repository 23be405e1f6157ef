discard """
  description: "std/strformat: expressions and specifiers in strings"
  targets: "c js vm"
"""

import std/strformat

type
  Mood = enum calm
  Money = distinct int

proc formatValue(result: var string, value: Money, specifier: string) =
  result.add '$'
  result.formatValue(int(value), specifier)

proc main() =
  let (count, name) = (42, "αβγ")
  doAssert &"{count + 1}\n{{}}" == "43\n{}" and fmt"{name}\n" == "αβγ\\n" and "<count>".fmt('<', '>') == "42"
  doAssert &"{count:5}|{count:<5}|{count:*^6}|{-count:05}|{count:+}" == "   42|42   |**42**|-0042|+42"
  doAssert &"{count:#x} {count:X} {count:#010b} {count:o} {0:x}" == "0x2a 2A 0b00101010 52 0"
  doAssert &"{name:>4}|{name:.2}|{name:4}|" == " αβγ|αβ|αβγ |"
  doAssert &"{calm:>5} {true} {'c'} {@[1]} {Money(5):03}" == " calm true c @[1] $005"
  doAssert &"{count=} {count + 1 = :3}" == "count=42 count + 1 =  43"
  doAssert &"{(if count > 0: 'y' else: 'n')}" == "y"
  doAssert alignString("a", 3, '^', '.') == ".a."
  let spec = parseStandardFormatSpecifier("_>+#08.3f")
  doAssert (spec.fill, spec.align, spec.sign, spec.minimumWidth, spec.precision, spec.typ) == ('_', '>', '+', 8, 3, 'f')
  doAssertRaises(ValueError): discard &"{count:f}"
  doAssert not compiles(&"{count")

static: main()
main()

# Nim 1.6 formats floats only at run time.
const share = 0.125
doAssert &"{share} {share:.1f} {share:8.3f} {-share:07.3f}" == "0.125 0.1    0.125 -00.125"

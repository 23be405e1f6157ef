discard """
description: '''
`std/strscans`.
'''
targets: "c js vm"
"""

import std/strscans

proc yes(input: string, value: var bool, start: int, letter = 'y'): int =
  value = start < input.len and input[start] == letter
  ord(value)

proc dashes(input: string, start: int): int =
  while start + result < input.len and input[start + result] == '-': inc result

proc main() =
  var
    first, second, third, fourth: int
    ratio: float
    name, rest: string
    letter: char
    flag: bool
  doAssert scanf("-12 101 17 ff", "$i $b $o $h$.", first, second, third, fourth)
  doAssert [first, second, third, fourth] == [-12, 5, 15, 255]
  doAssert scanf("cost  = $2.5k, or so", "$w$s= $$$f$c, $*", name, ratio, letter, rest)
  doAssert (name, ratio, letter, rest) == ("cost", 2.5, 'k', "or so")
  doAssert scanf("--j", "$[dashes]${yes('j')}", flag) and flag
  doAssert scanf("a::b", "$+::$+", name, rest) and (name, rest) == ("a", "b")
  doAssert not scanf("::b", "$+::", name) and not scanf("1x", "$i$.", first)
  doAssert scanTuple("3xy", "$i$c${yes}", bool) == (true, 3, 'x', true)

  var (position, digits) = (0, "")
  doAssert scanp("id: 12,345;", position, "id", ?':', *' ', (+{'0' .. '9'} -> digits.add($_)) ^+ ',', ~'x')
  doAssert (position, digits) == (11, "12345")
  position = 0
  doAssert scanp("aaa--", position, 'a'{1, 2}, 'a', dashes($input, $index)) and position == 5

main()

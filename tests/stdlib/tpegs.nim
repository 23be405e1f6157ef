discard """
description: '''
`std/pegs`.
'''
targets: "c js vm"
"""

import std/pegs

proc main() =
  let pair = peg"{\ident} \s* '=' \s* {\d+}"
  var parts: array[2, string]
  doAssert "a = 1;".match(pair, parts) and parts == ["a", "1"] and "a = 1;".matchLen(pair) == 5
  doAssert "; b=22".findBounds(pair, parts) == (2, 5) and "; b=22".find(pair) == 2 and "; b=22".contains(pair, parts)
  doAssert "x=1;".startsWith(pair) and not "x=1;".endsWith(pair)
  doAssert "a=1, b=2".findAll(pair) == @["a=1", "b=2"]
  doAssert "a=1, b=2".replacef(pair, "$2:$1") == "1:a, 2:b" and "a=1!".replace(pair, "_") == "_!"
  doAssert "a=1 b=2".replace(pair, proc (match, count: int, caps: openArray[string]): string = $match & caps[0]) == "0a 1b"
  doAssert "ab".parallelReplace((peg"a", "b"), (peg"b", "a")) == "ba"
  doAssert "a, b,c".split(peg"',' \s*") == @["a", "b", "c"]
  doAssert "<b>x</b>" =~ peg"'<' {\w+} '>' {@} ('</' $1 '>') $" and matches[1] == "x"
  doAssert "Foo_Bar".match(peg"y'foobar' !.") and "ÄB".match(peg"\i 'äb'") and not "B".match(peg"\i v'b'")
  doAssert "É é\n".match(peg"\upper \white &\letter !\title \lower \n $") and "é".matchLen(peg"_") == 2
  doAssert "a*b".match(peg(escapePeg("a*b"))) and escapePeg("a'") == r"'a'\x27"

  let nested = peg"""
    # Balanced brackets.
    group <- '(' (group / [^()])* ')'
  """
  doAssert "(a(b)c)d".matchLen(nested) == 7 and "(a(b".matchLen(nested) == -1
  for wrong in ["(a", "a <- b", "\\nope", "$1"]:
    doAssertRaises(EInvalidPeg): discard parsePeg(wrong)

  let built = sequence(startAnchor(), capture(+letters), ?term('-'), backrefIgnoreCase(1), natural / term("no"), endAnchor())
  var captures: Captures
  doAssert rawMatch("ab-AB12", built, 0, captures) == 7 and captures.bounds(0) == (0, 1)
  doAssert $peg"'a'* [0-9a]? !. / @\n" == r"(('a'* [0-9a]? !.) / @\n)"
  for index, part in peg"'ab' [d] 'c'":
    doAssert part.kind == [pkTerminal, pkCharChoice, pkChar][index]
    doAssert (case index
      of 0: part.term == "ab"
      of 2: part.ch == 'c'
      else: part.charChoice[] == {'d'})

static: main()
main()

block events:
  var log = ""
  let parse = peg"'a' / 'b'".eventParser:
    pkChar:
      enter: log.add p.ch
      leave: log.add $length
  doAssert parse("b") == 1 and log == "a-1b1"

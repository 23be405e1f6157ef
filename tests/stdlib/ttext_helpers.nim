discard """
description: '''
`std/strmisc`, `std/editdistance` and `std/wordwrap`.
'''
targets: "c js vm"
"""

import std/[editdistance, strmisc, wordwrap]

proc main() =
  doAssert expandTabs("a\tb\n\tc", 4) == "a   b\n    c"
  doAssert partition("a=b=c", "=") == ("a", "=", "b=c") and partition("a", "=") == ("a", "", "")
  doAssert rpartition("a=b=c", "=") == ("a=b", "=", "c") and rpartition("a", "=") == ("", "", "a")

  doAssert editDistance("kitten", "sitting") == 3 and editDistance("", "ab") == 2
  doAssert editDistance("für", "fur") == 1 and editDistanceAscii("für", "fur") == 2

  doAssert wrapWords("one two\nthree four", 9) == "one two\nthree\nfour"
  doAssert wrapWords("äöüäöü", 4, newLine = "|") == "äöüä|öü"
  doAssert wrapWords("a;toolong", 3, splitLongWords = false, seps = {';'}) == "a\ntoolong"

static: main()
main()

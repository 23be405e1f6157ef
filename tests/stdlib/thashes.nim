discard """
  description: "std/hashes: equal values hash alike, and as in Nim"
  targets: "c js vm"
"""

import std/hashes

type Point = object
  x: int
  label: string

proc main() =
  doAssert hash("abracadabra") == 97309975 and hash(cstring"abracadabra") == 97309975 and hash("") == 0
  doAssert hash("xabcx", 1, 3) == hash("abc") and hash(['a', 'b', 'c']) == hash("abc")
  doAssert hashIgnoreCase("aB") == hashIgnoreCase("xAb", 1, 2) and hashIgnoreCase("a") != hashIgnoreCase("b")
  doAssert hashIgnoreStyle("a_B") == hashIgnoreStyle("xAb", 1, 2)
  doAssert hashIdentity(7) == 7 and hash(7) == hashWangYi1(7) and hash('a') == hash(97'u8)
  doAssert hash(0.0) == hash(-0.0) and hash(1.5) != hash(2.5)
  doAssert hash([1, 2]) == !$(0 !& hash(1) !& hash(2)) and hash([0, 1, 2], 1, 2) == hash(@[1, 2])
  doAssert hash(Point(x: 1, label: "a")) == hash((1, "a")) and hash({'a', 'b'}) != hash({'a'})
  when sizeof(int) == 8:
    doAssert hash(456) == -6421749900419628582
    doAssert hash((1, "a")) == 7142227124490026290 and hashIgnoreCase("Ab") == 30087418617432
  when nimvm: discard
  else:
    when not defined(js) and not defined(vm):
      var cells = [1'u8, 1]
      doAssert hash(addr cells[0]) != hash(addr cells[1])
      doAssert hashData(addr cells[0], 1) == hashData(addr cells[1], 1)

static: main()
main()

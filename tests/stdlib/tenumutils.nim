discard """
  description: "std/enumutils: enums with holes, and names of fields"
  targets: "c js vm"
"""

import std/[enumutils, sequtils, strutils]

type
  Coin = enum penny = (1, "One"), dime = (10, "Ten"), quarter = 25
  Level = enum quiet = 3, loud

proc lowered(text: string): string = toLowerAscii(text)

proc coinNamed(text: string): Coin =
  genEnumCaseStmt(Coin, text, penny, ord(Coin.low), ord(Coin.high), lowered)

proc main() =
  doAssert Coin.toSeq == @[penny, dime, quarter]
  doAssert loud.symbolName == "loud" and loud.symbolRank == 1
  doAssert coinNamed("TEN") == dime and coinNamed("other") == penny

static: main()
main()

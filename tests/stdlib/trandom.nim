discard """
  description: "std/random: a seed gives the numbers that it gives in Nim"
  targets: "c js vm"
"""

import std/[algorithm, math, random]

var generator = initRand(123)
var cards = [1, 2, 3, 4, 5]
when defined(js):
  doAssert generator.rand(100) == 89 and generator.rand(1.0).almostEqual(0.5395746192754187)
  doAssert generator.rand(5 .. 9) == 6
else:
  doAssert generator.rand(100) == 96 and generator.rand(1.0).almostEqual(0.1319409710114317)
  doAssert generator.rand(5 .. 9) == 7 and generator.rand(2.0 .. 9.0).almostEqual(7.916234299943155)
  doAssert generator.gauss.almostEqual(-2.030363700798876)
  doAssert generator.sample({1'u8, 5, 9}) == 9 and generator.sample([1, 2, 3], [1, 5, 9]) == 3
  generator.shuffle(cards)
  doAssert cards == [1, 4, 3, 2, 5]

randomize(7)
generator = initRand(7)
doAssert randState() == generator and rand(1000) == generator.rand(1000) and sample(cards) == generator.sample(cards)
var jumped = generator
jumped.skipRandomNumbers
doAssert jumped.next != generator.next

randomize()
shuffle(cards)
doAssert cards.sorted == @[1, 2, 3, 4, 5] and sample({'a'}) == 'a' and sample(["x", "y"], [0, 1]) == "y"
doAssert rand(-2 .. 2) in -2 .. 2 and rand(0.5) <= 0.5 and rand(range[3 .. 4]) in 3 .. 4 and gauss(5.0, 0.0) == 5.0

discard """
description: '''
A method call runs the override that is closest to its first argument's dynamic type.
'''
targets: "c js vm"
"""

type
  Animal = ref object of RootObj
  Dog = ref object of Animal
  Puppy = ref object of Dog
  Stray = ref object of Dog

method sound(animal: Animal): string {.base.} = "..."
method sound(dog: Dog): string = "woof"

## `procCall` picks by the static type, which is how an override calls the one above it.

method sound(puppy: Puppy): string = "little " & procCall sound(Dog(puppy))

block dispatch:
  var heard: seq[string]
  for animal in [Animal(), Dog(), Puppy(), Stray()]: heard.add animal.sound
  doAssert heard == @["...", "woof", "little woof", "woof"]

block testing_the_type:
  let animal: Animal = Puppy()
  doAssert animal of Dog
  doAssert not (animal of Stray)

## An object keeps its dynamic type when it is passed, also without a `ref`.

type
  Counter = object of RootObj
    count: int
  FastCounter = object of Counter

method advance(counter: var Counter) {.base.} = counter.count += 1
method advance(counter: var FastCounter) = counter.count += 10

block plain_objects:
  proc advanceTwice(counter: var Counter) =
    counter.advance
    counter.advance

  var fast = FastCounter()
  advanceTwice(fast)
  doAssert fast.count == 20

## An override of a generic method is found although no call names it.

type
  Box[T] = ref object of RootObj
  GiftBox[T] = ref object of Box[T]

method describe[T](box: Box[T]): string {.base.} = "box"
method describe[T](box: GiftBox[T]): string = "gift of " & $T

block generics:
  let box: Box[int] = GiftBox[int]()
  doAssert box.describe == "gift of int"

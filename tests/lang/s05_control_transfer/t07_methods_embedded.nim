discard """
description: '''
An object inside another value has its dynamic type from the start, in a variant's branch too.
'''
labels: "nimskull"
"""

type
  Animal = object of RootObj
  Dog = object of Animal
  Kennel = object
    case isClosed: bool
    of false: dogs: array[2, Dog]
    of true: reason: string

method sound(animal: Animal): string {.base.} = "..."
method sound(dog: Dog): string = "woof"

proc listen(animal: Animal): string = animal.sound

var kennels = newSeq[Kennel](1)
doAssert listen(kennels[0].dogs[1]) == "woof"

## A copy into a variable of the ancestor's type is of that type.

var animal: Animal = kennels[0].dogs[1]
doAssert listen(animal) == "..."

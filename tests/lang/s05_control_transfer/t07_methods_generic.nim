discard """
description: '''
Instances of a method that differ only in what is known at compile time do not override each other.
'''
labels: "nimskull"
"""

type
  Shape = ref object of RootObj
  Square = ref object of Shape

method scaled(shape: Shape, factor: static int): int {.base.} = factor
method scaled(square: Square, factor: static int): int = 10 * factor
method named(shape: Shape, T: typedesc): string {.base.} = $T
method sized[T](shape: Shape): int {.base.} = sizeof(T)

let shape = Shape()
doAssert [shape.scaled(1), shape.scaled(2), shape.scaled(1)] == [1, 2, 1]
doAssert [shape.named(int), shape.named(string)] == ["int", "string"]
doAssert [sized[int8](shape), sized[int16](shape)] == [1, 2]

## An override's instance belongs with the base's instance for the same arguments.

let square = Square()
doAssert square.scaled(1) == 10 and square.scaled(2) == 20
doAssert Shape(square).scaled(2) == 20

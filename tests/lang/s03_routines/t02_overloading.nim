discard """
description: '''
Among routines of one name, the call takes the one that its arguments fit best.
'''
targets: "c js vm"
"""

## An exact match beats a generic one, which beats a conversion.

block ranking:
  proc pick(value: int): string = "exact"
  proc pick[T](value: T): string = "generic"
  doAssert pick(1) == "exact"
  doAssert pick(1'i8) == "generic"

block more_specific_generic:
  proc depth[T](value: T): int = 0
  proc depth[T](value: seq[T]): int = 1
  proc depth[T](value: seq[seq[T]]): int = 2
  doAssert [depth('a'), depth(@['a']), depth(@[@['a']])] == [0, 1, 2]

## The nearest ancestor of the static type wins.

block inheritance:
  type
    Animal = ref object of RootObj
    Bird = ref object of Animal
    Owl = ref object of Bird
  proc kind(animal: Animal): string = "animal"
  proc kind(bird: Bird): string = "bird"
  doAssert kind(Owl()) == "bird"
  doAssert kind(Animal(Owl())) == "animal"

## A constraint that names a type says more than a pattern that the type fits.

block named_constraint:
  type
    Shape = ref object of RootObj
    Square = ref object of Shape
  proc origin[T](value: ref T): string = "any reference"
  proc origin[T: Shape](value: T): string = "shape"
  doAssert origin(Square()) == "shape"

## A parameter may ask for how its argument is written.

block written_form:
  proc form(text: string{lit}): string = "literal"
  proc form(text: string{`const`}): string = "constant"
  proc form(text: string): string = "other"
  const named = "a"
  let computed = "a"
  doAssert [form("a"), form(named), form(computed)] == ["literal", "constant", "other"]

block mutability:
  proc access(value: int): string = "read"
  proc access(value: var int): string = "write"
  var changing = 1
  let fixed = 1
  doAssert access(changing) == "write"
  doAssert access(fixed) == "read"

## A routine that needs no empty `varargs` to fit is preferred.

block variable_arguments:
  proc count(last: int): string = "alone"
  proc count(others: varargs[string], last: int): string = "with others"
  doAssert count(1) == "alone"
  doAssert count("a", 1) == "with others"

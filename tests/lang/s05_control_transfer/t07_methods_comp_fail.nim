discard """
description: '''
Only the first method of a family is its base.
'''
errormsg: "method is not a base"
line: 22
targets: "c js vm"
"""

type
  Animal = ref object of RootObj
  Dog = ref object of Animal
  Cat = ref object of Animal

method sound(animal: Animal): string {.base.} = "..."

## An override has no `base`.

method sound(dog: Dog): string = "woof"

# This one claims it.
method sound(cat: Cat): string {.base.} = "meow"

discard """
description: '''
What a parameter takes besides values of its own type.
'''
targets: "c js vm"
labels: "nimskull"
"""

type
  Animal = ref object of RootObj
  Dog = ref object of Animal

block var_needs_the_same_pointer_type:
  ## The routine could otherwise store a cat in a variable for dogs.
  proc replace(animal: var Animal) = animal = Animal()
  var
    dog = Dog()
    animal: Animal = dog
  replace(animal)
  doAssert not (animal of Dog)
  doAssert not compiles(replace(dog))

block block_for_a_routine:
  var calls = 0
  proc twice(action: proc) =
    action()
    action()
  twice:
    inc calls
  doAssert calls == 2

block parameter_after_varargs:
  proc last(words: varargs[string], count: int): int = count
  doAssert last("a", "b", 2) == 2
  doAssert last(count = 1) == 1
  doAssert not compiles(last(1))

block capturing_iterator_as_a_value:
  proc upTo(limit: int): iterator (): int =
    iterator count(): int =
      for number in 1 .. limit: yield number
    count
  let numbers = upTo(3)
  var sum = 0
  for number in numbers(): sum += number
  doAssert sum == 6

discard """
description: '''
Whatever can be defined in a routine can be defined in a template, with the same meaning.
'''
targets: "c js vm"
labels: "nimskull"
"""

import std/[enumerate, macros, sequtils]

template main() =
  block concept_with_a_parameter:
    type Source[T] = concept source
      source[0] is T
    proc first[T](source: Source[T]): T = source[0]
    doAssert first("ab") == 'a'

  block inner_template_that_names_a_routine:
    template constant(name, value: untyped) =
      proc name(): int = value
    constant(one, 1)
    constant(two, 2)
    doAssert one() + two() == 3

  block routine_named_like_its_module_or_a_type:
    for index, letter in enumerate("a"): doAssert index == 0
    doAssert any([1, 2], proc (x: int): bool = x == 2)

  block quoting:
    macro doubled(number: int): int =
      let factor = newLit(2)
      quote do: `factor` * `number`
    doAssert doubled(4) == 8

main()

proc generic[T]() =
  ## The result's type may name a parameter, in a generic routine too.
  proc zeros(count: static int): array[count, T] = discard
  doAssert zeros(3).len == 3

generic[int]()

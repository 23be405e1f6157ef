discard """
description: '''
In a concept, a type stands for any value of it, and the routines at the place of the match count.
'''
targets: "c js vm"
labels: "nimskull"
"""

type
  Indexed[T] = concept container
    container[int] is T
    container.len is int
  Clearable = concept container
    clear(var container)

proc first[T](container: Indexed[T]): T = container[0]

doAssert first(@["a", "b"]) == "a"
doAssert 3 isnot Indexed

block local_routines:
  type Board = object
  proc clear(board: var Board) = discard
  doAssert Board is Clearable
  doAssert float isnot Clearable

## A type stands for a value only where no routine takes the type itself.
proc rank(T: typedesc): int = 1
proc rank[T](value: T): string = "value"
type Ranked = concept type T
  rank(T) is int
doAssert int is Ranked

## Allocation, strings, tables and sorting.
import std/[algorithm, tables]

type Tree = ref object
  left, right: Tree

proc grow(depth: int): Tree =
  if depth == 0: Tree() else: Tree(left: grow(depth - 1), right: grow(depth - 1))

proc size(tree: Tree): int =
  if tree.left == nil: 1 else: 1 + size(tree.left) + size(tree.right)

proc main() =
  var nodes = 0
  for round in 1 .. 20: nodes += size(grow(15))
  var numbers: seq[int]
  var state = 1
  for round in 1 .. 300_000:
    state = (state * 75 + 74) mod 65537
    numbers.add state
  var counts: Table[string, int]
  for number in numbers: inc counts.mgetOrPut("key" & $(number mod 5000), 0)
  numbers.sort()
  echo nodes, " ", counts.len, " ", counts["key7"], " ", numbers[numbers.len div 2]

main()

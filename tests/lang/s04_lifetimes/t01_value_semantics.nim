discard """
description: '''
Assignment copies strings, seqs, arrays, tuples and objects, however they nest.
'''
targets: "c js vm"
"""

## A variable owns its value. Changing a copy never changes the original.

block strings:
  var original = "abc"
  var copy = original
  copy[0] = 'x'
  copy.add 'd'
  doAssert original == "abc"
  doAssert copy == "xbcd"

## A literal is the same each time that it is evaluated, whatever was done to its last copy.

block literals:
  for round in 1 .. 2:
    var text = "abc"
    doAssert text == "abc"
    text[1] = '-'

block nested:
  type Shelf = object
    rows: seq[seq[string]]
    corners: array[2, tuple[label: string, size: int]]

  var original = Shelf(rows: @[@["a"]], corners: [(label: "left", size: 1), (label: "right", size: 2)])
  var copy = original
  copy.rows[0][0].add "b"
  copy.corners[1].label[0] = 'l'
  doAssert original.rows == @[@["a"]]
  doAssert original.corners[1].label == "right"
  doAssert copy.corners[1].label == "light"

## A `ref` is a value too, but its copy leads to the same object.

block references:
  type Box = ref object
    content: string

  let first = Box(content: "a")
  let second = first
  second.content.add "b"
  doAssert first.content == "ab"

## A value can be replaced by one of its own parts.

block own_part:
  type Tree = object
    name: string
    children: seq[Tree]

  proc descend(tree: var Tree) =
    tree = tree.children[0]

  var tree = Tree(name: "root", children: @[Tree(name: "branch", children: @[Tree(name: "leaf")])])
  descend(tree)
  doAssert tree.name == "branch"
  doAssert tree.children[0].name == "leaf"

## A copy keeps its value when the source changes later.

block source_changes:
  proc run() =
    var names = @["first", "second"]
    let kept = names[0]
    names[0] = "changed"
    names.setLen(0)
    doAssert kept == "first"

  run()

discard """
description: '''
Types of one section may refer to each other, through a `ref` or a `seq`.
'''
targets: "c js vm"
"""

block through_a_reference:
  type Link = ref object
    value: int
    next: Link
  let chain = Link(value: 1, next: Link(value: 2))
  doAssert chain.next.value == 2
  doAssert chain.next.next == nil

block mutual:
  type
    Folder = object
      entries: seq[Entry]
    Entry = object
      size: int
      below: Folder

  proc total(folder: Folder): int =
    for entry in folder.entries: result += entry.size + total(entry.below)

  doAssert total(Folder(entries: @[Entry(size: 1, below: Folder(entries: @[Entry(size: 2)]))])) == 3

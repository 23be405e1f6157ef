discard """
description: '''
An object type is known by its name, and its values are compared field by field.
'''
targets: "c js vm"
"""

type Book = object
  title: string
  pages: int

## A field that the constructor leaves out gets its default value.

block construction:
  let draft = Book(title: "Notes")
  doAssert draft == Book(pages: 0, title: "Notes")
  doAssert $draft == """(title: "Notes", pages: 0)"""

block nominal:
  type Leaflet = object
    title: string
    pages: int
  doAssert Leaflet isnot Book

## A loop over `fieldPairs` is unrolled, so the value has each field's own type.

block fields:
  var described = ""
  for name, value in Book(title: "T", pages: 2).fieldPairs:
    when value is int: described.add name & "=" & $(value * 10)
  doAssert described == "pages=20"

## A `ref` is shared, and is equal only to itself.

block references:
  let first = (ref Book)(pages: 1)
  let alias = first
  alias.pages = 2
  doAssert first.pages == 2
  let twin = (ref Book)(pages: 2)
  doAssert first != twin and first[] == twin[]

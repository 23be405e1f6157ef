discard """
  description: "std/macrocache: collections of trees that are known by name"
  targets: "c js vm"
"""

import std/[macros, macrocache]

const
  counter = CacheCounter"counter"
  list = CacheSeq"list"
  table = CacheTable"table"

static:
  counter.inc
  list.add newLit(1)
  table["b"] = newLit(2)

static:
  CacheCounter"counter".inc 2
  doAssert counter.value == 3

  list.incl newLit(1)
  list.incl newLit(2)
  doAssert list.len == 2 and list[1].intVal == 2

  table["a"] = newLit(1)
  var listing = ""
  for key, value in table: listing.add key & value.repr
  doAssert listing == "a1b2" and table["b"].intVal == 2

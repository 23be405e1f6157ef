discard """
description: '''
`compile` adds a C file to the program, and an imported object has the layout that C gives it.
'''
targets: "c"
"""

{.compile("shapes.c", "-DAREA_UNIT=1").}

## The Nim side need not list every field, nor use C's names.

type Rectangle {.importc, header: "shapes.h", bycopy.} = object
  across {.importc: "width".}: cint
  height: cint
  marks: array[2, cint]

let sides {.importc: "SIDES_OF_A_RECTANGLE", header: "shapes.h".}: cint

proc area(rectangle: Rectangle): cint {.importc: "rectangle_area", header: "shapes.h".}
proc scale(rectangle: var Rectangle, factor: cint) {.importc: "rectangle_scale", header: "shapes.h".}

var rectangle = Rectangle(across: 2, height: 3)
rectangle.scale(2)
rectangle.marks[1] = 9

doAssert rectangle.area == 24
doAssert rectangle.marks == [cint(0), 9]
doAssert sides == 4
doAssert sizeof(Rectangle) == 4 * sizeof(cint)

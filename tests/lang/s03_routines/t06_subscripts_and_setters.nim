discard """
description: '''
Subscripts and field assignments can be routines.
'''
targets: "c js vm"
"""

type Board = object
  cells: array[4, int]
  writes: int

proc `[]`(board: Board, row, column: int): int = board.cells[row * 2 + column]
proc `[]=`(board: var Board, row, column, value: int) =
  board.cells[row * 2 + column] = value
  inc board.writes

block brackets:
  var board: Board
  board[1, 0] = 5
  doAssert (board[1, 0], board.writes) == (5, 1)

block braces:
  proc `{}`(board: Board, index: int): int =
    if index in 0 .. 3: board.cells[index] else: -1
  doAssert Board(){9} == -1

## A routine that returns `var` gives a location, which can be changed without a setter.

block locations:
  proc corner(board: var Board): var int = board.cells[0]
  var board: Board
  corner(board) = 3
  board.corner += 1
  doAssert (board[0, 0], board.writes) == (4, 0)

block setters:
  proc `all=`(board: var Board, value: int) =
    for cell in board.cells.mitems: cell = value
  var board: Board
  board.all = 7
  doAssert board.cells == [7, 7, 7, 7]

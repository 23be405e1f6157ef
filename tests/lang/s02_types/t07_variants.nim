discard """
description: '''
A variant object has the fields of the branch that its discriminator selects.
'''
targets: "c js vm"
"""

type
  TokenKind = enum number, word, ending
  Token = object
    column: int
    case kind: TokenKind
    of number: value: int
    of word: text: string
    of ending: discard

block construction:
  let token = Token(column: 3, kind: word, text: "if")
  doAssert $token == """(column: 3, kind: word, text: "if")"""
  doAssert default(Token).kind == number

block wrong_branch:
  let token = Token(kind: number, value: 1)
  doAssertRaises(FieldDefect): echo token.text

## To change the branch, assign a whole object.

block changing:
  var token = Token(kind: number, value: 1)
  token = Token(kind: word, text: "one")
  doAssert token.text == "one"

## A discriminator known only at run time will do where a `case` has narrowed it.

block narrowed:
  proc sample(kind: TokenKind): Token =
    case kind
    of number: Token(kind: kind, value: 9)
    else: Token(kind: kind)
  doAssert sample(number).value == 9

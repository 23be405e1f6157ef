proc addLineBreak(text: var string, depth: int) =
  text.add '\n'
  for _ in 1 .. depth: text.add "  "

proc addLiteralValue(text: var string, n: NimNode) =
  case n.kind
  of nnkCharLit..nnkInt64Lit: text.add $n.intVal
  of nnkUIntLit..nnkUInt64Lit: text.add $cast[uint64](n.intVal)
  of nnkFloatLit..nnkFloat64Lit: text.add $n.floatVal
  else: text.add repr(newStrLitNode(n.strVal))

const valueKinds = {nnkIdent, nnkSym, nnkCharLit..nnkTripleStrLit, nnkCommentStmt}

proc addOutline(text: var string, n: NimNode, depth: int, parenthesized, indented: bool) =
  if parenthesized: text.add '('
  text.add substr($n.kind, len("nnk"))
  if n.kind in valueKinds:
    text.add ' '
    text.addLiteralValue n
  elif n.kind in {nnkOpenSymChoice, nnkClosedSymChoice} and n.len > 0:
    text.add " " & $n.len & " "
    text.addLiteralValue n[0]
  else:
    for child in n:
      if not indented: text.add ' '
      elif parenthesized:
        text.add '\n'
        for _ in 0 .. depth: text.add ' '
      else: text.addLineBreak depth + 1
      text.addOutline child, depth + 1, parenthesized, indented
  if parenthesized: text.add ')'

proc treeRepr*(n: NimNode): string =
  result.addOutline n, 0, parenthesized = false, indented = true

proc lispRepr*(n: NimNode, indented = false): string =
  result.addOutline n, 0, parenthesized = true, indented = indented

proc addBuilderCall(text: var string, n: NimNode, depth: int) =
  case n.kind
  of nnkEmpty: text.add "newEmptyNode()"
  of nnkNilLit: text.add "newNilLit()"
  of nnkCharLit..nnkFloat64Lit: text.add "newLit(" & repr(n) & ")"
  of nnkIdent, nnkSym, nnkStrLit..nnkTripleStrLit, nnkCommentStmt:
    text.add(
      case n.kind
      of nnkIdent: "newIdentNode("
      of nnkSym: "newSymNode("
      of nnkCommentStmt: "newCommentStmtNode("
      else: "newLit(")
    text.addLiteralValue n
    text.add ')'
  else:
    text.add $n.kind & ".newTree("
    for index, child in n:
      if index > 0: text.add ','
      text.addLineBreak depth + 1
      text.addBuilderCall child, depth + 1
    text.addLineBreak depth
    text.add ')'

proc astGenRepr*(n: NimNode): string =
  ## Code that builds the tree.
  result.addBuilderCall n, 0

macro dumpTree*(s: untyped): untyped = echo treeRepr(s)
macro dumpLisp*(s: untyped): untyped = echo lispRepr(s, indented = true)
macro dumpAstGen*(s: untyped): untyped = echo astGenRepr(s)

macro expandMacros*(body: typed): untyped =
  ## Prints `body` as it is after checking, and keeps it.
  echo repr(body)
  body

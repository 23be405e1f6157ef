## XML documents as trees.

import std/[macros, strtabs, strutils]

type
  XmlNodeKind* = enum
    xnText, xnVerbatimText, xnElement, xnCData, xnEntity, xnComment
  XmlAttributes* = StringTableRef
  XmlNode* = ref XmlNodeObj
  XmlNodeObj {.acyclic.} = object
    nodeKind: XmlNodeKind
    content: string ## An element's tag, or any other node's text.
    children: seq[XmlNode]
    attributes: XmlAttributes
    data: int

const xmlHeader* = "<?xml version=\"1.0\" encoding=\"UTF-8\" ?>\n"

proc newElement*(tag: sink string): XmlNode = XmlNode(nodeKind: xnElement, content: tag)
proc newText*(text: sink string): XmlNode = XmlNode(nodeKind: xnText, content: text)
proc newVerbatimText*(text: sink string): XmlNode = XmlNode(nodeKind: xnVerbatimText, content: text)
proc newComment*(comment: sink string): XmlNode = XmlNode(nodeKind: xnComment, content: comment)
proc newCData*(cdata: sink string): XmlNode = XmlNode(nodeKind: xnCData, content: cdata)
proc newEntity*(entity: string): XmlNode = XmlNode(nodeKind: xnEntity, content: entity)

proc newXmlTree*(tag: sink string, children: openArray[XmlNode], attributes: XmlAttributes = nil): XmlNode =
  XmlNode(nodeKind: xnElement, content: tag, children: @children, attributes: attributes)

proc toXmlAttributes*(keyValuePairs: varargs[tuple[key, val: string]]): XmlAttributes =
  result = newStringTable(modeCaseSensitive)
  for (key, value) in keyValuePairs: result[key] = value

proc kind*(n: XmlNode): XmlNodeKind = n.nodeKind

proc element(n: XmlNode): XmlNode =
  assert n.kind == xnElement
  n

proc text*(n: XmlNode): lent string =
  assert n.kind != xnElement
  n.content

proc `text=`*(n: XmlNode, text: sink string) =
  assert n.kind != xnElement
  n.content = text

proc tag*(n: XmlNode): lent string =
  assert n.kind == xnElement
  n.content

proc `tag=`*(n: XmlNode, tag: sink string) = n.element.content = tag
proc rawText*(n: XmlNode): string = n.content
proc rawTag*(n: XmlNode): string = n.content
proc clientData*(n: XmlNode): int = n.data
proc `clientData=`*(n: XmlNode, data: int) = n.data = data

proc attrs*(n: XmlNode): XmlAttributes = n.element.attributes
proc `attrs=`*(n: XmlNode, attr: XmlAttributes) = n.element.attributes = attr
proc attrsLen*(n: XmlNode): int = (if n.attrs.isNil: 0 else: n.attrs.len)
proc attr*(n: XmlNode, name: string): string = (if n.attrs.isNil: "" else: n.attrs.getOrDefault(name))

proc len*(n: XmlNode): int = n.children.len
proc add*(father, son: XmlNode) = father.element.children.add son
proc insert*(father, son: XmlNode, index: int) = father.element.children.insert(son, min(index, father.len))
proc delete*(n: XmlNode, i: Natural) = n.element.children.delete i
proc `[]`*(n: XmlNode, i: int): XmlNode = n.element.children[i]

proc `[]`*(n: var XmlNode, i: int): var XmlNode =
  assert n.kind == xnElement
  n.children[i]

iterator items*(n: XmlNode): XmlNode =
  assert n.kind == xnElement
  for index in 0 ..< n.len: yield n[index]

iterator mitems*(n: var XmlNode): var XmlNode =
  for index in 0 ..< n.element.len: yield n.children[index]

proc clear*(n: var XmlNode) =
  ## Removes the children, and theirs.
  for child in n.children.mitems: child.clear()
  n.children.setLen 0

proc innerText*(n: XmlNode): string =
  ## The text and the entities' names at and below `n`.
  if n.kind in {xnText, xnEntity}: return n.content
  for child in n.children: result.add child.innerText

proc child*(n: XmlNode, name: string): XmlNode =
  ## The first child with that tag, or nil.
  for each in n:
    if each.kind == xnElement and each.tag == name: return each

proc findAll*(n: XmlNode, tag: string, result: var seq[XmlNode], caseInsensitive = false) =
  ## Adds the elements below `n` with that tag, in document order.
  for each in n:
    if each.kind != xnElement: continue
    if each.tag == tag or caseInsensitive and cmpIgnoreCase(each.tag, tag) == 0: result.add each
    each.findAll(tag, result, caseInsensitive)

proc findAll*(n: XmlNode, tag: string, caseInsensitive = false): seq[XmlNode] = n.findAll(tag, result, caseInsensitive)

proc addEscaped*(result: var string, s: string) =
  result.add s.multiReplace({"<": "&lt;", ">": "&gt;", "&": "&amp;", "\"": "&quot;", "'": "&apos;"})

proc escape*(s: string): string = result.addEscaped s

proc add*(result: var string, n: XmlNode, indent = 0, indWidth = 2, addNewLines = true) =
  ## An element that holds text gets no line breaks, since they would become part of that text.
  template startLine() = result.add (if addNewLines: "\n" else: "") & spaces(indent)
  if n.isNil: return
  case n.kind
  of xnText: result.addEscaped n.text
  of xnVerbatimText: result.add n.text
  of xnComment: result.add "<!-- " & escape(n.text) & " -->"
  of xnCData: result.add "<![CDATA[" & n.text & "]]>"
  of xnEntity: result.add "&" & n.text & ";"
  of xnElement:
    if indent > 0: startLine()
    result.add "<" & n.tag
    if not n.attrs.isNil:
      for key, value in n.attrs: result.add " " & key & "=\"" & escape(value).replace("&apos;", "'") & "\""
    if n.len == 0:
      result.add " />"
      return
    result.add ">"
    var holdsText = false
    for each in n: holdsText = holdsText or each.kind in {xnText, xnEntity}
    for each in n: result.add(each, if holdsText: indent else: indent + indWidth, indWidth, addNewLines and not holdsText)
    if not holdsText: startLine()
    result.add "</" & n.tag & ">"

proc `$`*(n: XmlNode): string = result.add n

macro `<>`*(x: untyped): untyped =
  ## `<>a(href = "/", newText("home"))` builds an element.
  if x.kind != nnkCall: return newCall(bindSym"newElement", toStrLit(x))
  let (children, attributes) = (newTree(nnkBracket), newTree(nnkBracket))
  for argument in x[1 .. ^1]:
    if argument.kind == nnkExprEqExpr:
      attributes.add newTree(nnkTupleConstr, newLit(repr(argument[0]).multiReplace({" ": "", "`": ""})), argument[1])
    else:
      children.add argument
  result = newCall(bindSym"newXmlTree", toStrLit(x[0]), children)
  if attributes.len > 0: result.add newCall(bindSym"toXmlAttributes", attributes)

## Reads an XML document into the tree of `xmltree`.

import std/[parsexml, streams, strtabs, xmltree]

type XmlError* = object of ValueError
  errors*: seq[string] ## All of them. The message is the first.

proc readNode(parser: var XmlParser, errors: var seq[string]): XmlNode

proc readAttributes(parser: var XmlParser, errors: var seq[string]): XmlAttributes =
  result = newStringTable(modeCaseSensitive)
  parser.next()
  while parser.kind == xmlAttribute:
    result[parser.attrKey] = parser.attrValue
    parser.next()
  if parser.kind == xmlError: errors.add parser.errorMsg
  elif parser.kind != xmlElementClose: errors.add parser.errorMsg("'>' expected")

proc readElement(parser: var XmlParser, errors: var seq[string]): XmlNode =
  result = newElement(parser.elementName)
  if parser.kind == xmlElementOpen: result.attrs = parser.readAttributes(errors)
  parser.next()
  while parser.kind notin {xmlElementEnd, xmlEof}:
    let child = parser.readNode(errors)
    if not child.isNil: result.add child
  if parser.kind == xmlElementEnd and parser.elementName == result.tag: parser.next()
  else: errors.add parser.errorMsgExpected("/" & result.tag)

proc readNode(parser: var XmlParser, errors: var seq[string]): XmlNode =
  ## Nil for an event that has no node.
  case parser.kind
  of xmlElementStart, xmlElementOpen: return parser.readElement(errors)
  of xmlCharData, xmlWhitespace: result = newText(parser.charData)
  of xmlComment: result = newComment(parser.charData)
  of xmlCData: result = newCData(parser.charData)
  of xmlEntity: result = newEntity(parser.entityName)
  of xmlError: errors.add parser.errorMsg
  of xmlAttribute, xmlElementClose, xmlElementEnd: errors.add parser.errorMsgExpected("some_tag")
  of xmlPI, xmlSpecial, xmlEof: discard
  parser.next()

proc parseXml*(s: Stream, filename: string, errors: var seq[string],
               options: set[XmlParseOption] = {reportComments}): XmlNode =
  ## The first element. It closes the stream, and adds to `errors` instead of raising.
  var parser: XmlParser
  parser.open(s, filename, options)
  parser.next()
  while parser.kind in {xmlComment, xmlWhitespace, xmlSpecial, xmlPI, xmlError}: discard parser.readNode(errors)
  if parser.kind in {xmlElementStart, xmlElementOpen}: result = parser.readElement(errors)
  else: errors.add parser.errorMsgExpected("some_tag")
  parser.close()

proc raiseAny(errors: seq[string]) =
  if errors.len > 0: raise (ref XmlError)(msg: errors[0], errors: errors)

proc parseXml*(s: Stream, options: set[XmlParseOption] = {reportComments}): XmlNode =
  var errors: seq[string]
  result = parseXml(s, "unknown_xml_doc", errors, options)
  raiseAny errors

proc parseXml*(str: string, options: set[XmlParseOption] = {reportComments}): XmlNode =
  parseXml(newStringStream(str), options)

proc loadXml*(path: string, errors: var seq[string], options: set[XmlParseOption] = {reportComments}): XmlNode =
  parseXml(newStringStream(readFile(path)), path, errors, options)

proc loadXml*(path: string, options: set[XmlParseOption] = {reportComments}): XmlNode =
  var errors: seq[string]
  result = loadXml(path, errors, options)
  raiseAny errors

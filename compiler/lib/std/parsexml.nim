## Reads XML or HTML as a series of events. It goes on after an error, and does not match end tags to start tags.

import std/[lexbase, streams, strutils, unicode]
import std/private/lexing

type
  XmlEventKind* = enum
    xmlError, xmlEof, xmlCharData, xmlWhitespace, xmlComment, xmlPI, xmlElementStart, xmlElementEnd, xmlElementOpen,
    xmlAttribute, xmlElementClose, xmlCData, xmlEntity, xmlSpecial
  XmlErrorKind* = enum
    errNone, errEndOfCDataExpected, errNameExpected, errSemicolonExpected, errQmGtExpected, errGtExpected,
    errEqExpected, errQuoteExpected, errEndOfCommentExpected, errAttributeValueExpected
  XmlParseOption* = enum
    reportWhitespace, reportComments, allowUnquotedAttribs, allowEmptyAttribs
  Position = enum
    atStart, inContent, inTag, afterEmptyElement, afterError
  XmlParser* = object of BaseLexer
    data, value: string
    openTag: string ## The element whose start tag is being read.
    kind: XmlEventKind
    error: XmlErrorKind
    position: Position
    filename: string
    options: set[XmlParseOption]

const
  expectations: array[XmlErrorKind, string] = [
    "no error", "']]>' expected", "name expected", "';' expected", "'?>' expected", "'>' expected", "'=' expected",
    "'\"' or \"'\" expected", "'-->' expected", "attribute value expected"]
  blanks = {' ', '\t', '\r', '\n'}
  nameStart = Letters + {'_', ':', '\128' .. '\255'}
  nameRest = nameStart + Digits + {'.', '-'}
  predefinedEntities = {"lt": "<", "gt": ">", "amp": "&", "apos": "'", "quot": "\""}

proc open*(my: var XmlParser, input: Stream, filename: string, options: set[XmlParseOption] = {}) =
  my = XmlParser(filename: filename, options: options)
  lexbase.open(my, input)

proc close*(my: var XmlParser) = lexbase.close(my)
proc kind*(my: XmlParser): XmlEventKind = my.kind
proc rawData*(my: var XmlParser): lent string = my.data
proc rawData2*(my: var XmlParser): lent string = my.value

template dataOf(my: XmlParser, kinds: set[XmlEventKind], field: untyped): string =
  assert my.kind in kinds
  my.field

proc charData*(my: XmlParser): string = my.dataOf({xmlCharData, xmlWhitespace, xmlComment, xmlCData, xmlSpecial}, data)
proc elementName*(my: XmlParser): string = my.dataOf({xmlElementStart, xmlElementEnd, xmlElementOpen}, data)
proc entityName*(my: XmlParser): string = my.dataOf({xmlEntity}, data)
proc attrKey*(my: XmlParser): string = my.dataOf({xmlAttribute}, data)
proc attrValue*(my: XmlParser): string = my.dataOf({xmlAttribute}, value)
proc piName*(my: XmlParser): string = my.dataOf({xmlPI}, data)
proc piRest*(my: XmlParser): string = my.dataOf({xmlPI}, value)

proc getColumn*(my: XmlParser): int = my.getColNumber(my.bufpos)
proc getLine*(my: XmlParser): int = my.lineNumber
proc getFilename*(my: XmlParser): string = my.filename
proc errorMsg*(my: XmlParser, msg: string): string = my.place(my.filename) & " Error: " & msg
proc errorMsg*(my: XmlParser): string = my.errorMsg(expectations[my.error])
proc errorMsgExpected*(my: XmlParser, tag: string): string = my.errorMsg("<" & tag & "> expected")

proc fail(my: var XmlParser, error: XmlErrorKind) =
  ## The error is the event after the one being read.
  my.error = error
  my.position = afterError

proc accept(my: var XmlParser, text: string): bool =
  result = my.buf.continuesWith(text, my.bufpos)
  if result: my.bufpos += text.len

proc skipBlanks(my: var XmlParser) =
  while my.current in blanks: my.advance()

proc take(my: var XmlParser): char =
  ## Any line break is a line feed.
  result = if my.current == '\r': '\n' else: my.current
  my.advance()

proc readUntil(my: var XmlParser, ending: string, otherwise: XmlErrorKind): string =
  while not my.accept(ending):
    if my.current == EndOfFile:
      my.fail otherwise
      return
    result.add my.take()

proc readName(my: var XmlParser): string =
  if my.current in nameStart: my.takeWhile(nameRest, result) else: my.fail errNameExpected

proc readReference(my: var XmlParser): tuple[kind: XmlEventKind, text: string] =
  ## What follows `&`: the character that it stands for, or the name of an unknown entity.
  result.kind = xmlCharData
  if my.accept("#"):
    let base = if my.accept("x"): 16 else: 10
    var code = 0
    while hexValue(my.current) in 0 ..< base: code = min(code * base + hexValue(my.take()), 0x110000)
    result.text = $Rune(if code > 0x10FFFF: 0xFFFD else: code)
  else:
    for (name, text) in predefinedEntities:
      if my.accept(name & ";"): return (xmlCharData, text)
    if my.current notin nameStart:
      my.fail errSemicolonExpected
      return (xmlCharData, "&")
    let name = my.readName()
    # A bare `&` is common in the links of HTML pages.
    return if my.accept(";"): (xmlEntity, name) else: (xmlCharData, "&" & name)
  if not my.accept(";"): my.fail errSemicolonExpected

proc readQuotedValue(my: var XmlParser) =
  ## A run of blanks becomes one space, or nothing at the end.
  let quote = my.take()
  while not my.accept($quote):
    if my.current == EndOfFile:
      my.fail errQuoteExpected
      return
    if my.current in blanks:
      my.skipBlanks()
      if my.current notin {quote, EndOfFile}: my.value.add ' '
    elif my.accept("&"): my.value.add my.readReference().text
    else: my.value.add my.take()

proc readAttribute(my: var XmlParser) =
  my.kind = xmlAttribute
  my.data = my.readName()
  if my.data.len == 0:
    my.fail errGtExpected
    return
  my.skipBlanks()
  if not my.accept("="):
    if allowEmptyAttribs notin my.options or my.current notin nameStart + {'>'}: my.fail errEqExpected
    return
  my.skipBlanks()
  if my.current in {'"', '\''}:
    my.readQuotedValue()
  elif allowUnquotedAttribs in my.options:
    while my.current notin blanks + {'"', '\'', '`', '=', '<', '>', EndOfFile}:
      if my.accept("&"): my.value.add my.readReference().text else: my.value.add my.take()
    if my.value.len == 0: my.fail errAttributeValueExpected
  else:
    my.fail errQuoteExpected
    my.takeWhile(AllChars - blanks - {'>', EndOfFile}, my.value)
  my.skipBlanks()

proc acceptEndOfTag(my: var XmlParser): bool =
  if my.accept("/>"): my.position = afterEmptyElement
  elif my.accept(">"): my.position = inContent
  else: return false
  true

proc readStartTag(my: var XmlParser) =
  my.data = my.readName()
  if my.data.len == 0:
    (my.kind, my.data) = (xmlCharData, "<")
    return
  my.openTag = my.data
  my.skipBlanks()
  if my.current in nameStart:
    (my.kind, my.position) = (xmlElementOpen, inTag)
  else:
    my.kind = xmlElementStart
    if not my.acceptEndOfTag():
      discard my.accept("/")
      my.fail errGtExpected

proc readSpecial(my: var XmlParser) =
  ## Such as a document type, whose angle brackets nest.
  my.kind = xmlSpecial
  var depth = 0
  while depth > 0 or not my.accept(">"):
    if my.current == EndOfFile:
      my.fail errGtExpected
      return
    depth += ord(my.current == '<') - ord(my.current == '>')
    my.data.add my.take()

proc readContent(my: var XmlParser) =
  my.data = ""
  if my.current == EndOfFile:
    my.kind = xmlEof
  elif my.current in blanks:
    my.kind = xmlWhitespace
    while my.current in blanks: my.data.add my.take()
  elif my.accept("&"):
    (my.kind, my.data) = my.readReference()
  elif my.accept("</"):
    (my.kind, my.data) = (xmlElementEnd, my.readName())
    my.skipBlanks()
    if not my.accept(">"): my.fail errGtExpected
  elif my.accept("<![CDATA["):
    (my.kind, my.data) = (xmlCData, my.readUntil("]]>", errEndOfCDataExpected))
  elif my.accept("<!--"):
    (my.kind, my.data) = (xmlComment, my.readUntil("-->", errEndOfCommentExpected))
  elif my.accept("<!"):
    my.readSpecial()
  elif my.accept("<?"):
    (my.kind, my.data) = (xmlPI, my.readName())
    my.value = my.readUntil("?>", errQmGtExpected)
  elif my.accept("<"):
    my.readStartTag()
  else:
    my.kind = xmlCharData
    while my.current notin {'<', '&', EndOfFile}: my.data.add my.take()

proc readReportedContent(my: var XmlParser) =
  while true:
    # Blanks next to text are part of it.
    let followsText = my.kind in {xmlCharData, xmlComment, xmlEntity}
    my.readContent()
    if my.kind == xmlComment and reportComments notin my.options: continue
    if my.kind == xmlWhitespace and reportWhitespace notin my.options and not followsText: continue
    return

proc next*(my: var XmlParser) =
  ## Moves to the first or the next event. The XML declaration is none.
  my.value = ""
  let position = my.position
  if position != inTag: my.position = inContent
  case position
  of atStart:
    my.readReportedContent()
    if my.kind == xmlPI and my.data == "xml": my.readReportedContent()
  of inContent: my.readReportedContent()
  of inTag:
    if my.acceptEndOfTag(): my.kind = xmlElementClose else: my.readAttribute()
  of afterEmptyElement: (my.kind, my.data) = (xmlElementEnd, my.openTag)
  of afterError: my.kind = xmlError

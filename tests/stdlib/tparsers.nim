discard """
description: '''
`std/parseopt`, `std/parsecfg` and `std/parsecsv`.
'''
targets: "c js vm"
"""

import std/[parsecfg, parsecsv, parseopt, sequtils, streams]

block options:
  proc parsed(words: seq[string], shortNoVal: set[char] = {}, longNoVal: seq[string] = @[]): string =
    for kind, key, value in getopt(words, shortNoVal, longNoVal): result.add $ord(kind) & key & "=" & value & " "

  doAssert parsed(@["-ab:1", "--key=v", "--wide:", "w", "--", "file"]) == "3a= 3b=1 2key=v 2wide=w 2= 1file= "
  doAssert parsed(@["-aj4", "--name", "n", "--flag", "x"], {'a'}, @["flag"]) == "3a= 3j=4 2name=n 2flag= 1x= "
  var parser = initOptParser("--run a 'b c'")
  parser.next()
  doAssert parser.kind == cmdLongOption and parser.remainingArgs == @["a", "b c"]
  when not defined(js): doAssert parser.cmdLineRest == "a 'b c'"

block configuration:
  const source = "top = 1 ; note\n[two words]\n--mode:\"a\\tb\"\npath: r\"c:\\n\"\nlong=\"\"\"\nx\ny\"\"\"\nbare\n"
  var config = loadConfig(newStringStream(source))
  doAssert toSeq(config.sections) == @["", "two words"]
  doAssert ["--mode", "path", "long", "bare", "none"].mapIt(config.getSectionValue("two words", it, "?")) ==
    @["a\tb", "c:\\n", "x\ny", "", "?"]
  config.delSection "two words"
  config.setSectionKey "new", "mail", "a@b"
  config.setSectionKey "gone", "key", "value"
  config.delSectionKey "gone", "key"
  let output = newStringStream()
  config.writeConfig output
  doAssert output.data == "top=1\n[new]\nmail=\"a@b\"\n" and $config == output.data and $newConfig() == ""

  var parser: CfgParser
  parser.open(newStringStream("key=value\n[open"), "app.ini")
  let event = parser.next()
  doAssert (event.kind, event.key, event.value) == (cfgKeyValuePair, "key", "value")
  doAssert parser.ignoreMsg(event) == parser.warningStr("key ignored: key")
  doAssert parser.next().msg == "app.ini(2, 5) Error: ']' expected, but found: [EOF]"
  doAssert (parser.getFilename, parser.getLine, parser.getColumn) == ("app.ini", 2, 5)
  parser.close()

block tables:
  var parser: CsvParser
  parser.open(newStringStream("name;note\r\n\nAda; \"a;\"\"b\"\"\nc\"\nx\n"), "people.csv", ';', skipInitialSpace = true)
  parser.readHeaderRow()
  doAssert parser.readRow() and parser.rowEntry("note") == "a;\"b\"\nc" and parser.processedRows == 2
  doAssertRaises(KeyError): discard parser.rowEntry("age")
  doAssertRaises(CsvError): discard parser.readRow(columns = 2)
  doAssert not parser.readRow()
  parser.close()
  var escaped: CsvParser
  escaped.open(newStringStream("'a\\'b',,\n'open"), "", quote = '\'', escape = '\\')
  doAssert escaped.readRow() and escaped.row == @["a'b", "", ""]
  doAssertRaises(CsvError): discard escaped.readRow()

discard """
description: '''
`std/json`, with the event parser and lexer base under it.
'''
targets: "c js vm"
"""

import std/[json, options, streams, tables]

proc trees() =
  let name = "Ada"
  var tree = %*{"name": name, "tags": [1, 2.5, nil, true], "empty": {}}
  doAssert $tree == """{"name":"Ada","tags":[1,2.5,null,true],"empty":{}}"""
  doAssert parseJson($tree) == tree and parseJson(tree.pretty) == tree
  doAssert pretty(%*{"a": [1], "b": []}) == "{\n  \"a\": [\n    1\n  ],\n  \"b\": []\n}"
  doAssert tree["name"].getStr == "Ada" and tree["name"].getInt(7) == 7
  doAssert tree["tags"][0].getBiggestInt == 1 and tree["tags"][1].getFloat == 2.5 and tree["tags"][^1].getBool
  doAssert tree["tags"][0 .. 1].getElems.len == 2 and tree.getFields.len == 3
  doAssert tree{"no", "such"}.isNil and tree{"tags"}{9}.isNil
  doAssertRaises(KeyError): discard tree["no"]
  let before = tree.copy
  tree{"deep", "er"} = %1
  tree["tags"].add %"x"
  tree.add "last", newJNull()
  tree.delete "empty"
  doAssert "deep" in tree and not before.hasKey("deep") and before["tags"].len == 4
  doAssert %"x" in tree["tags"]
  var names = ""
  for key in tree.keys: names.add key[0]
  for key, value in tree.mpairs: value = %key.len
  for key, value in tree: names.add $value
  doAssert names == "ntdl4444"
  var list = %[1, 2]
  for element in list.mitems: element = %(element.getInt * 2)
  doAssert list == %*[2, 4]
  doAssert %*{"a": 1, "b": 2} == %*{"b": 2, "a": 1}
  doAssert hash(%*{"a": 1, "b": [2]}) == hash(%*{"b": [2], "a": 1})
  doAssert escapeJson("\"\n\1") == "\"\\\"\\n\\u0001\"" and escapeJsonUnquoted("\\") == "\\\\"
  doAssert parseJson("\"\\u00e9\\ud83d\\ude00\"").getStr == "é😀"

static: trees()
trees()

type
  Shape = enum circle, label
  Id = distinct int
  Item = ref object
    id: Id
    note: Option[string]
    sizes: Table[string, array[2, float]]
    case shape: Shape
    of circle: radius: tuple[value: int]
    of label: parts: seq[Item]

proc `%`(id: Id): JsonNode = %int(id)
proc `%`(radius: tuple[value: int]): JsonNode = %*{"value": radius.value}

block typed:
  let source = %*{"id": 1, "note": nil, "sizes": {"a": [1.0, 2.0]}, "shape": "label",
                  "parts": [nil, {"id": 2, "note": "n", "sizes": {}, "shape": "circle", "radius": {"value": 3}}]}
  let item = source.to(Item)
  doAssert item.note.isNone and item.parts[0].isNil and item.parts[1].radius.value == 3
  doAssert %item == source
  source["parts"][1]["radius"].delete "value"
  try:
    discard source.to(Item)
    doAssert false
  except KeyError as error:
    doAssert error.msg == "key not found: .parts[1].radius.value"
  doAssertRaises(JsonKindError): discard to(%"1", int)
  doAssert to(%Inf, float) == Inf

# Nim 1.6 leaves parsing to JavaScript on js.
when not defined(js) or defined(isNimSkull):
  block parsing:
    doAssert $parseJson("/* a */ [1, // b\n 99999999999999999999,]") == "[1,99999999999999999999]"
    doAssert $parseJson("[1.50]", rawFloats = true) == "[1.50]"
    doAssert to(%high(uint64), uint64) == high(uint64)
    for (text, message) in {"[1 2]": "(1, 4) Error: ] expected", "{\n1": "(2, 1) Error: string literal as key expected",
                            "1 1": "(1, 3) Error: EOF expected", "\"a": "(1, 2) Error: { expected"}:
      try:
        discard parseJson(text)
        doAssert false
      except JsonParsingError as error:
        doAssert error.msg == "input" & message
    var count = 0
    for fragment in parseJsonFragments(newStringStream("1 [2] {}")): inc count
    doAssert count == 3

  block events:
    var parser: JsonParser
    parser.open(newStringStream("""{"a": [1, 2.5]} x"""), "file")
    for expected in [jsonObjectStart, jsonString, jsonArrayStart, jsonInt, jsonFloat, jsonArrayEnd, jsonObjectEnd]:
      parser.next()
      doAssert parser.kind == expected
      if expected == jsonString: doAssert parser.str == "a" and parser.getColumn == 4
    parser.next()
    doAssert parser.errorMsg == "file(1, 17) Error: EOF expected"
    doAssert (parser.getFilename, parser.getLine) == ("file", 1)
    parser.close()

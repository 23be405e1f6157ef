discard """
  description: "std/jsonutils, std/uri, std/cookies, std/htmlgen and the XML modules"
  targets: "c vm"
  labels: "nimskull"
"""

import std/[cookies, json, jsonutils, options, parsexml, sequtils, sets, streams, strtabs, tables, uri, xmlparser, xmltree]
from std/htmlgen import nil

type
  Kind = enum plain = "Plain", nested
  Meters = distinct int
  Secret = object
    text: string
  Shape = ref object
    id: int
    case kind: Kind
    of plain: size: Meters
    of nested: parts: seq[Shape]

proc toJsonHook(a: Secret): JsonNode = %a.text.len
proc fromJsonHook(a: var Secret, b: JsonNode) = a.text = $b

block jsonRoundTrips:
  let value = (Shape(id: 1, kind: nested, parts: @[Shape(kind: plain, size: Meters(2)), nil]), 'a', {nested}, some(1.5), none(int),
               {"k": [true]}.toTable, [3'u8].toHashSet)
  const text = """[{"id":1,"kind":1,"parts":[{"id":0,"kind":0,"size":2},null]},97,[1],1.5,null,{"k":[true]},[3]]"""
  doAssert $value.toJson == text and $parseJson(text).jsonTo(typeof(value)).toJson == text
  doAssert $(s: Secret(text: "abc")).toJson == """{"s":3}""" and (%7).jsonTo(Secret).text == "7"
  doAssert plain.toJson(ToJsonOptions(enumMode: joptEnumSymbol)) == %"plain" and (%"Plain").jsonTo(Kind) == plain

block jsonKeys:
  var point = (x: 1, y: 2)
  doAssertRaises(ValueError): point.fromJson(%*{"x": 5})
  doAssertRaises(ValueError): point.fromJson(%*{"x": 5, "y": 2, "z": 0})
  point.fromJson(%*{"x": 6, "z": 0}, Joptions(allowExtraKeys: true, allowMissingKeys: true))
  doAssert point == (6, 2)
  var shape = Shape(id: 4, kind: nested, parts: @[Shape()])[]
  shape.fromJson(%*{"kind": 0, "size": 9}, Joptions(allowMissingKeys: true))
  doAssert shape.id == 4 and int(shape.size) == 9

block uris:
  const text = "ftp://me:pw@[::1]:21/a/b?q=1#top"
  let u = parseUri(text)
  doAssert $u == text and (u.username, u.password, u.hostname, u.port) == ("me", "pw", "::1", "21")
  doAssert (u.path, u.query, u.anchor) == ("/a/b", "q=1", "top") and parseUri("urn:x").opaque
  let base = parseUri("http://h/b/c/d?q")
  doAssert ["../g", "/g", "?y", "//o/p", "./"].mapIt($combine(base, parseUri(it))) ==
    ["http://h/b/g", "http://h/g", "http://h/b/c/d?y", "http://o/p", "http://h/b/c/"]
  doAssert $(base / "/e" ? {"a b": "é", "c": ""}) == "http://h/b/c/d/e?a+b=%C3%A9&c"
  doAssert toSeq(decodeQuery("a=%41+=&b&c=%4")) == @[("a", "A ="), ("b", ""), ("c", "%4")]

block cookieHeaders:
  doAssert parseCookies("a=1;  B=x=y")["b"] == "x=y"
  doAssert setCookie("k", "v", path = "/", secure = true, maxAge = some(3)) == "Set-Cookie: k=v; Path=/; Secure; Max-Age=3"

block html:
  doAssert htmlgen.p(class = "c", htmlgen.a(href = "/", "x"), htmlgen.br()) == """<p class="c"><a href="/">x</a><br /></p>"""
  doAssert not compiles(htmlgen.p(href = "/")) and not compiles(htmlgen.img(src = "x")) and not compiles(htmlgen.br("x"))

block xmlEvents:
  var parser: XmlParser
  parser.open(newStringStream("<?xml v?><a k='1  &lt;'/>&#65;&e;<![CDATA[<]]><b =>"), "f")
  var kinds: seq[XmlEventKind]
  while kinds.len == 0 or parser.kind != xmlError:
    parser.next()
    kinds.add parser.kind
    if parser.kind == xmlAttribute: doAssert (parser.attrKey, parser.attrValue) == ("k", "1 <")
  doAssert kinds == [xmlElementOpen, xmlAttribute, xmlElementClose, xmlElementEnd, xmlCharData, xmlEntity, xmlCData,
                     xmlElementStart, xmlError]
  doAssert parser.errorMsg == "f(1, 49) Error: '>' expected"

block xmlTrees:
  let tree = parseXml("<a k=\"&quot;\"> <b>x &amp; y</b> <c><B/></c></a>")
  doAssert $tree == "<a k=\"&quot;\">\n  <b>x &amp; y</b>\n  <c>\n    <B />\n  </c>\n</a>"
  doAssert tree.attr("k") == "\"" and tree.child("b").innerText == "x & y" and tree.findAll("B").len == 1
  doAssert $(<>a(href = "/", newText("<"))) == """<a href="/">&lt;</a>"""
  doAssertRaises(XmlError): discard parseXml("<a><b></a>")

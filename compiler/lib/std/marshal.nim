## Any value to JSON text and back, by its static type.
##
## A reference is `[id, value]` where it first occurs and `id` afterwards, so sharing and cycles survive. Pointers,
## `cstring`s and routines are addresses, which need the c target and mean nothing to another process.

import std/[json, streams, strutils, tables, typetraits, unicode]
import std/private/hosting

type
  Known[T] = ref object of RootObj
    reference: T
  Writer = object
    text: string
    count: int
    written: Table[int, seq[tuple[id: int, known: RootRef]]] ## By address, where there is one.
  References = Table[BiggestInt, RootRef]
  Address = pointer | ptr | cstring | proc

template keyOf(T: typedesc, name: string, index: int): string = (when T is tuple: "Field" & $index else: name)

proc put[T](writer: var Writer, value: T)

proc putList[T](writer: var Writer, elements: T) =
  writer.text.add '['
  var isFirst = true
  for element in elements:
    if not isFirst: writer.text.add ", "
    isFirst = false
    when T is set | string: writer.put ord(element) else: writer.put element
  writer.text.add ']'

proc putReference[T](writer: var Writer, value: T) =
  var address = 0
  withCLibraryOr((address = cast[int](value)), (address = 0))
  for (id, known) in writer.written.getOrDefault(address):
    if known of Known[T] and system.`==`(Known[T](known).reference, value):
      writer.text.add $id
      return
  inc writer.count
  writer.written.mgetOrPut(address, @[]).add (writer.count, RootRef(Known[T](reference: value)))
  writer.text.add "[" & $writer.count & ", "
  writer.put value[]
  writer.text.add ']'

proc put[T](writer: var Writer, value: T) =
  when T is distinct: writer.put distinctBase(value)
  elif T is bool: writer.text.add $value
  elif T is enum: writer.text.add escapeJson($value)
  elif T is char: writer.text.add(if value < '\128': escapeJson($value) else: $ord(value))
  elif T is SomeFloat: writer.text.add $float(value)
  elif T is SomeInteger: writer.text.add $value
  elif T is string:
    if validateUtf8(value) < 0: writer.text.add escapeJson(value) else: writer.putList value
  elif T is array | seq | set: writer.putList value
  elif T is object | tuple:
    writer.text.add '{'
    var index = 0
    for name, field in value.fieldPairs:
      writer.text.add (if index > 0: ", " else: "") & escapeJson(keyOf(T, name, index)) & ": "
      writer.put field
      inc index
    writer.text.add '}'
  elif T is ref:
    if value.isNil: writer.text.add "null" else: writer.putReference value
  elif T is Address and hasCLibrary:
    when T is proc and sizeof(T) > sizeof(pointer):
      if not rawEnv(value).isNil: raise newException(ValueError, "cannot marshal a closure's environment")
    writer.text.add(if value.isNil: "null" else: $cast[ptr int](unsafeAddr value)[])
  else:
    {.error: "cannot marshal a value of this type on this target: " & $T.}

proc require(node: JsonNode, isRight: bool, wanted: string) =
  if not isRight: raise newException(JsonParsingError, wanted & " expected, but got: " & $node)

proc get[T](target: var T, node: JsonNode, references: var References) =
  when T is distinct:
    var value: distinctBase(T)
    get(value, node, references)
    target = T(value)
  elif T is bool:
    node.require(node.kind == JBool, "true or false")
    target = node.bval
  elif T is enum:
    node.require(node.kind == JString, "an enum's name")
    target = parseEnum[T](node.str)
  elif T is char:
    node.require(node.kind == JInt or node.getStr.len == 1, "a character")
    target = if node.kind == JInt: chr(node.num) else: node.str[0]
  elif T is SomeNumber:
    try: target = json.to(node, T)
    except JsonKindError: node.require(false, $T)
  elif T is string:
    node.require(node.kind in {JNull, JString, JArray}, "a string")
    target = node.getStr
    for code in node.getElems: target.add chr(code.getInt)
  elif T is set:
    node.require(node.kind == JArray, "an array")
    target = {}
    for element in node.elems: target.incl elementType(target)(element.getInt)
  elif T is array | seq:
    node.require(node.kind == JArray or T is seq and node.kind == JNull, "an array")
    when T is seq: target.setLen node.len
    node.require(node.len <= target.len, "at most " & $target.len & " elements")
    var index = 0
    for element in target.mitems:
      if index < node.len: get(element, node[index], references)
      inc index
  elif T is object | tuple:
    node.require(node.kind == JObject, "an object")
    # A discriminator comes before its branch, which must be empty when it is switched.
    reset(target)
    var keys: seq[string]
    for name, field in target.fieldPairs:
      keys.add keyOf(T, name, keys.len)
      if node.hasKey(keys[^1]):
        var value: typeof(field)
        get(value, node[keys[^1]], references)
        {.cast(uncheckedAssign).}: field = move(value)
    for key in json.keys(node):
      if key notin keys: raise newException(ValueError, "invalid field name: " & key)
  elif T is ref:
    if node.kind == JNull:
      target = nil
    elif node.kind == JInt:
      node.require(references.getOrDefault(node.num) of Known[T], "the id of an earlier " & $T)
      target = Known[T](references[node.num]).reference
    else:
      node.require(node.kind == JArray and node.len == 2 and node[0].kind == JInt, "a reference")
      new(target)
      references[node[0].num] = Known[T](reference: target)
      get(target[], node[1], references)
  elif T is Address and hasCLibrary:
    node.require(node.kind in {JNull, JInt}, "an address")
    reset(target)
    cast[ptr int](addr target)[] = node.getInt
  else:
    {.error: "cannot unmarshal a value of this type on this target: " & $T.}

proc `$$`*[T](x: T): string =
  var writer: Writer
  writer.put x
  writer.text

proc to*[T](data: string): T =
  ## A field that `data` lacks has its default value.
  var references: References
  get(result, parseJson(data), references)

proc store*[T](s: Stream, data: T) = s.write($$data)
proc load*[T](s: Stream, data: var T) = data = to[T](s.readAll())

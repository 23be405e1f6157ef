## Any value to JSON and back. A type takes over with `toJsonHook(a: T): JsonNode` and
## `fromJsonHook(a: var T, b: JsonNode)`.

import std/[enumutils, json, macros, options, sets, strtabs, strutils, tables, typetraits]

type
  Joptions* = object
    allowExtraKeys*: bool
    allowMissingKeys*: bool ## A field without a key keeps its value.
  EnumMode* = enum
    joptEnumOrd, joptEnumSymbol, joptEnumString
  JsonNodeMode* = enum
    joptJsonNodeAsRef, joptJsonNodeAsCopy, joptJsonNodeAsObject
  ToJsonOptions* = object
    enumMode*: EnumMode
    jsonNodeMode*: JsonNodeMode

proc initToJsonOptions*(): ToJsonOptions = ToJsonOptions(enumMode: joptEnumOrd, jsonNodeMode: joptJsonNodeAsRef)

proc reject(typeName, problem: string, node: JsonNode) {.noreturn.} =
  raise newException(ValueError, "cannot read " & typeName & " from JSON: " & problem & " in " & $node)

proc containsCase(objectType: NimNode): bool =
  let definition = objectType.getTypeImpl
  if definition.kind == nnkRefTy: return containsCase(definition[0])
  if definition.kind != nnkObjectTy: return false
  for field in definition[2]:
    if field.kind == nnkRecCase: return true
  definition[1].kind == nnkOfInherit and containsCase(definition[1][0])

macro isVariant(value: typed): bool = newLit(containsCase(value))

proc fromJson*[T](a: var T, b: JsonNode, opt = Joptions())

proc readFields[T](a: var T, b: JsonNode, opt: Joptions) =
  if b.kind != JObject: reject($T, "an object is expected", b)
  when isVariant(a):
    # A discriminator may only be switched while its branch is empty.
    var before = move(a)
  var used = 0
  for name, field in a.fieldPairs:
    if b.hasKey(name): inc used
    elif not opt.allowMissingKeys: reject($T, "the key '" & name & "' is missing", b)
    when isVariant(a):
      var value: typeof(field)
      for earlierName, earlier in before.fieldPairs:
        when earlierName == name: value = earlier
      if b.hasKey(name): fromJson(value, b[name], opt)
      {.cast(uncheckedAssign).}: field = move(value)
    else:
      if b.hasKey(name): fromJson(field, b[name], opt)
  if used < b.len and not opt.allowExtraKeys: reject($T, "a key belongs to no field", b)

proc fromJson*[T](a: var T, b: JsonNode, opt = Joptions()) =
  ## Like `jsonTo`, in place.
  mixin fromJsonHook
  if b.isNil: raise newException(ValueError, "cannot read " & $T & " from a nil JsonNode")
  when compiles(fromJsonHook(a, b)): fromJsonHook(a, b)
  elif T is JsonNode: a = b
  elif T is enum:
    case b.kind
    of JInt: a = T(b.getBiggestInt)
    of JString: a = parseEnum[T](b.getStr)
    else: reject($T, "an integer or a string is expected", b)
  elif T is bool | string | SomeNumber: a = json.to(b, T)
  elif T is char: a = T(json.to(b, int))
  elif T is pointer: a = cast[pointer](json.to(b, int))
  elif T is cstring:
    if b.kind notin {JNull, JString}: reject($T, "a string is expected", b)
    a = if b.kind == JNull: nil else: cstring(b.str)
  elif T is distinct:
    var value = distinctBase(T, false)(a)
    fromJson(value, b, opt)
    a = T(value)
  elif T is ref | ptr:
    if b.kind == JNull:
      a = nil
    else:
      when T is ref: new(a)
      else: a = create(typeof(a[]))
      fromJson(a[], b, opt)
  elif T is seq | array:
    when T is seq: a.setLen b.len
    if a.len != b.len: reject($T, $a.len & " elements are expected", b)
    var index = 0
    for element in a.mitems:
      fromJson(element, b[index], opt)
      inc index
  elif T is set:
    a = {}
    for node in json.items(b):
      var element: elementType(a)
      fromJson(element, node, opt)
      a.incl element
  elif T is object: readFields(a, b, opt)
  elif T is tuple:
    when isNamedTuple(T):
      readFields(a, b, opt)
    else:
      if b.kind != JArray or b.len != tupleLen(T): reject($T, $tupleLen(T) & " elements are expected", b)
      var index = 0
      for field in a.fields:
        fromJson(field, b[index], opt)
        inc index
  else:
    {.error: "cannot read a value of this type from JSON: " & $T.}

proc jsonTo*(b: JsonNode, T: typedesc, opt = Joptions()): T = fromJson(result, b, opt)

proc toJson*[T](a: T, opt = initToJsonOptions()): JsonNode =
  mixin toJsonHook
  when compiles(toJsonHook(a)): result = toJsonHook(a)
  elif T is object | tuple:
    const hasNames = T is object or isNamedTuple(T)
    result = if hasNames: newJObject() else: newJArray()
    for name, field in a.fieldPairs:
      when hasNames: result[name] = toJson(field, opt)
      else: result.add toJson(field, opt)
  elif T is ref | ptr:
    when T is JsonNode:
      if opt.jsonNodeMode == joptJsonNodeAsRef: return a
      if opt.jsonNodeMode == joptJsonNodeAsCopy: return copy(a)
    result = if a.isNil: newJNull() else: toJson(a[], opt)
  elif T is array | seq | set:
    result = newJArray()
    for element in a: result.add toJson(element, opt)
  elif T is enum:
    const hasOrdinalForm = T is Ordinal or defined(nimPreviewJsonutilsHoleyEnum)
    result =
      if opt.enumMode == joptEnumSymbol: %symbolName(a)
      elif opt.enumMode == joptEnumOrd and hasOrdinalForm: %ord(a)
      else: %($a)
  elif T is distinct: result = toJson(distinctBase(T, false)(a), opt)
  elif T is pointer: result = %cast[int](a)
  elif T is char: result = %ord(a)
  elif T is cstring: result = if a.isNil: newJNull() else: %($a)
  elif T is SomeUnsignedInt: result = %BiggestUInt(a)
  elif T is SomeSignedInt: result = %BiggestInt(a)
  else: result = %a

proc fromJsonHook*[K: string | cstring, V](t: var (Table[K, V] | OrderedTable[K, V]), jsonNode: JsonNode) =
  assert jsonNode.kind == JObject, "a table is read from an object, not from " & $jsonNode.kind
  t.clear()
  for key, value in json.pairs(jsonNode): t[key] = jsonTo(value, V)

proc toJsonHook*[K: string | cstring, V](t: Table[K, V] | OrderedTable[K, V]): JsonNode =
  result = newJObject()
  for key, value in tables.pairs(t): result[$key] = toJson(value)

proc fromJsonHook*[A](s: var SomeSet[A], jsonNode: JsonNode) =
  assert jsonNode.kind == JArray, "a set is read from an array, not from " & $jsonNode.kind
  s.clear()
  for element in json.items(jsonNode): s.incl jsonTo(element, A)

proc toJsonHook*[A](s: SomeSet[A]): JsonNode =
  result = newJArray()
  for element in sets.items(s): result.add toJson(element)

proc fromJsonHook*[T](self: var Option[T], jsonNode: JsonNode) =
  self = if jsonNode.kind == JNull: none(T) else: some(jsonTo(jsonNode, T))

proc toJsonHook*[T](self: Option[T]): JsonNode = (if self.isSome: toJson(self.get) else: newJNull())

proc fromJsonHook*(a: var StringTableRef, b: JsonNode) =
  a = newStringTable(jsonTo(b["mode"], StringTableMode))
  for key, value in b["table"]: a[key] = jsonTo(value, string)

proc toJsonHook*(a: StringTableRef): JsonNode =
  result = %*{"mode": $a.mode, "table": {}}
  for key, value in a: result["table"][key] = %value

# From Nim's values to nodes, and back.

template `%`*(j: JsonNode): JsonNode = j
proc `%`*(s: string): JsonNode = newJString(s)
proc `%`*(b: bool): JsonNode = newJBool(b)
proc `%`*(n: int): JsonNode = newJInt(n)
proc `%`*(n: BiggestInt): JsonNode = newJInt(n)
proc `%`*(n: BiggestUInt): JsonNode = (if n > uint64(high(int64)): newRawNumber($n) else: newJInt(int64(n)))
proc `%`*(n: uint): JsonNode = %BiggestUInt(n)
proc `%`*(o: enum): JsonNode = newJString($o)

proc `%`*(n: float): JsonNode =
  ## JSON has no number for NaN and the infinities, so they become strings.
  if n != n or abs(n) == Inf: newJString($n) else: newJFloat(n)

proc `%`*(keyVals: openArray[tuple[key: string, val: JsonNode]]): JsonNode =
  ## An empty list gives an array.
  result = if keyVals.len == 0: newJArray() else: newJObject()
  for (key, value) in keyVals: result[key] = value

proc `%`*[T](elements: openArray[T]): JsonNode =
  result = newJArray()
  for element in elements: result.add %element

proc `%`*[T](table: Table[string, T] | OrderedTable[string, T]): JsonNode =
  result = newJObject()
  for key, value in tables.pairs(table): result[key] = %value

proc `%`*[T](opt: Option[T]): JsonNode = (if isSome(opt): %get(opt) else: newJNull())

proc `%`*[T: object](o: T): JsonNode =
  result = newJObject()
  for key, value in o.fieldPairs: result[key] = %value

proc `%`*(o: ref object): JsonNode = (if o.isNil: newJNull() else: %o[])

proc objectOf(members: openArray[(string, JsonNode)]): JsonNode =
  result = newJObject()
  for (key, value) in members: result[key] = value

proc arrayOf(elements: openArray[JsonNode]): JsonNode = JsonNode(kind: JArray, elems: @elements)

proc literalFor(value: NimNode): NimNode =
  case value.kind
  of nnkBracket:
    result = newCall(bindSym"arrayOf", newTree(nnkBracket))
    for element in value: result[1].add literalFor(element)
  of nnkTableConstr, nnkCurly:
    result = newCall(bindSym"objectOf", newTree(nnkBracket))
    for member in value:
      member.expectKind nnkExprColonExpr
      result[1].add newTree(nnkTupleConstr, member[0], literalFor(member[1]))
  of nnkNilLit: result = newCall(bindSym"newJNull")
  elif value.kind in {nnkPar, nnkStmtList} and value.len == 1: result = literalFor(value[0])
  else: result = newCall(bindSym("%", brForceOpen), value)

macro `%*`*(x: untyped): untyped =
  ## JSON written in place. What is not a bracket, a brace or `nil` goes through `%`.
  literalFor(x)

proc require(node: JsonNode, kinds: set[JsonNodeKind], path: string) =
  if node.isNil: raise newException(KeyError, "key not found: " & path)
  if node.kind notin kinds:
    raise newException(JsonKindError,
                       "Incorrect JSON kind. Wanted '" & $kinds & "' in '" & path & "' but got '" & $node.kind & "'.")

proc spelling(name: string): string =
  ## Equal for two names when they are the same identifier.
  for index, letter in name:
    if letter != '_': result.add(if index > 0 and letter in 'A' .. 'Z': chr(ord(letter) + 32) else: letter)

macro valuesOf(T: typedesc[enum]): untyped =
  result = newTree(nnkBracket)
  for field in T.getTypeInst[1].getTypeImpl[1 .. ^1]: result.add field

proc readNumber[T](node: JsonNode, path: string): T =
  when T is SomeFloat:
    if node.isA(JString) and (node.isUnquoted or node.str in ["nan", "inf", "-inf"]):
      var number: float
      discard parseFloat(node.str, number)
      return T(number)
    node.require({JInt, JFloat}, path)
    T(node.getFloat)
  else:
    when T is uint | uint64:
      var number: BiggestUInt
      if node.isA(JString) and parseBiggestUInt(node.str, number) == node.str.len: return T(number)
    node.require({JInt}, path)
    T(node.num)

proc load[T](target: var T, node: JsonNode, path: string) =
  ## `node` is nil for a missing member, which only an option accepts.
  when T is Option:
    if not node.isNil and node.kind != JNull:
      var value: typeof(get(target))
      load(value, node, path)
      target = some(value)
  elif T is JsonNode:
    node.require({JNull .. JArray}, path)
    target = copy(node)
  elif T is distinct:
    var value: distinctBase(T)
    load(value, node, path)
    target = T(value)
  elif T is string:
    node.require({JString, JNull}, path)
    target = node.getStr
  elif T is bool:
    node.require({JBool}, path)
    target = node.bval
  elif T is SomeNumber:
    target = readNumber[T](node, path)
  elif T is enum:
    node.require({JString}, path)
    for value in valuesOf(T):
      if spelling($value) == spelling(node.str):
        target = value
        return
    raise newException(ValueError, "Invalid enum value: " & node.str)
  elif T is seq | array:
    node.require({JArray}, path)
    when T is seq: target.setLen node.len
    if node.len > target.len:
      raise newException(JsonKindError, "Too many elements in '" & path & "': " & $node.len & " > " & $target.len)
    var index = 0
    for element in target.mitems:
      if index < node.len: load(element, node.elems[index], path & "[" & $index & "]")
      inc index
  elif T is Table | OrderedTable:
    node.require({JObject}, path)
    for key, member in node:
      var value: typeof(tables.getOrDefault(target, key))
      load(value, member, path & "." & key)
      tables.`[]=`(target, key, value)
  elif T is ref:
    node.require({JNull .. JArray}, path)
    if node.kind != JNull:
      new target
      load(target[], node, path)
  elif T is tuple and not isNamedTuple(T):
    {.error: "Use a named tuple instead of: " & $T.}
  elif T is object | tuple:
    node.require({JObject}, path)
    # A discriminator comes before its branch, which is still empty when it is switched.
    for name, field in target.fieldPairs:
      var value: typeof(field)
      load(value, node.getOrDefault(name), path & "." & name)
      {.cast(uncheckedAssign).}: field = move(value)
  else:
    {.error: "cannot read a value of this type from JSON: " & $T.}

proc to*[T](node: JsonNode, t: typedesc[T]): T =
  ## Raises `KeyError` for a missing member and `JsonKindError` for a wrong kind, and names the place.
  load(result, node, "")

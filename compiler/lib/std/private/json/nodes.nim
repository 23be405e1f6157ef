type
  JsonNodeKind* = enum
    JNull, JBool, JInt, JFloat, JString, JObject, JArray
  JsonNode* = ref JsonNodeObj
  JsonNodeObj* {.acyclic.} = object
    isUnquoted: bool ## The string holds a number's digits.
    case kind*: JsonNodeKind
    of JString: str*: string
    of JInt: num*: BiggestInt
    of JFloat: fnum*: float
    of JBool: bval*: bool
    of JNull: discard
    of JObject: fields*: OrderedTable[string, JsonNode]
    of JArray: elems*: seq[JsonNode]

proc newJNull*(): JsonNode = JsonNode(kind: JNull)
proc newJBool*(b: bool): JsonNode = JsonNode(kind: JBool, bval: b)
proc newJInt*(n: BiggestInt): JsonNode = JsonNode(kind: JInt, num: n)
proc newJFloat*(n: float): JsonNode = JsonNode(kind: JFloat, fnum: n)
proc newJString*(s: string): JsonNode = JsonNode(kind: JString, str: s)
proc newJObject*(): JsonNode = JsonNode(kind: JObject)
proc newJArray*(): JsonNode = JsonNode(kind: JArray)
proc newRawNumber(digits: string): JsonNode = JsonNode(kind: JString, str: digits, isUnquoted: true)

proc isA(node: JsonNode, kind: JsonNodeKind): bool = not node.isNil and node.kind == kind

# The `get` routines give their default for nil, and for a node of another kind.

proc getStr*(n: JsonNode, default: string = ""): string = (if n.isA(JString): n.str else: default)
proc getInt*(n: JsonNode, default: int = 0): int = (if n.isA(JInt): int(n.num) else: default)
proc getBiggestInt*(n: JsonNode, default: BiggestInt = 0): BiggestInt = (if n.isA(JInt): n.num else: default)
proc getBool*(n: JsonNode, default: bool = false): bool = (if n.isA(JBool): n.bval else: default)
proc getElems*(n: JsonNode, default: seq[JsonNode] = @[]): seq[JsonNode] = (if n.isA(JArray): n.elems else: default)

proc getFloat*(n: JsonNode, default: float = 0.0): float =
  if n.isA(JFloat): n.fnum elif n.isA(JInt): float(n.num) else: default

proc getFields*(n: JsonNode, default = initOrderedTable[string, JsonNode](2)): OrderedTable[string, JsonNode] =
  if n.isA(JObject): n.fields else: default

proc expect(node: JsonNode, kind: JsonNodeKind) =
  doAssert node.isA(kind), "expected a " & $kind & ", but got " & (if node.isNil: "nil" else: "a " & $node.kind)

proc len*(n: JsonNode): int =
  ## 0 for all but arrays and objects.
  case n.kind
  of JArray: n.elems.len
  of JObject: n.fields.len
  else: 0

proc add*(father, child: JsonNode) =
  father.expect JArray
  father.elems.add child

proc `[]=`*(obj: JsonNode, key: string, val: JsonNode) =
  obj.expect JObject
  obj.fields[key] = val

proc add*(obj: JsonNode, key: string, val: JsonNode) = obj[key] = val

proc `[]`*(node: JsonNode, name: string): JsonNode =
  node.expect JObject
  node.fields[name]

proc `[]`*(node: JsonNode, index: int): JsonNode =
  node.expect JArray
  node.elems[index]

proc `[]`*(node: JsonNode, index: BackwardsIndex): JsonNode = node[node.len - int(index)]

proc `[]`*[U, V](a: JsonNode, x: HSlice[U, V]): JsonNode =
  a.expect JArray
  JsonNode(kind: JArray, elems: a.elems[x])

proc hasKey*(node: JsonNode, key: string): bool =
  node.expect JObject
  node.fields.hasKey(key)

proc contains*(node: JsonNode, key: string): bool = node.hasKey(key)

proc delete*(obj: JsonNode, key: string) =
  if not obj.hasKey(key): raise newException(KeyError, "key not in object")
  obj.fields.del key

proc getOrDefault*(node: JsonNode, key: string): JsonNode =
  ## Nil unless `node` is an object that has the key.
  if node.isA(JObject): result = node.fields.getOrDefault(key)

proc `{}`*(node: JsonNode, key: string): JsonNode = node.getOrDefault(key)

proc `{}`*(node: JsonNode, keys: varargs[string]): JsonNode =
  ## Follows the keys in turn, and gives nil if one is missing.
  result = node
  for key in keys: result = result.getOrDefault(key)

proc `{}`*(node: JsonNode, index: varargs[int]): JsonNode =
  result = node
  for position in index:
    if not result.isA(JArray) or position notin 0 ..< result.len: return nil
    result = result.elems[position]

proc `{}=`*(node: JsonNode, keys: varargs[string], value: JsonNode) =
  ## Creates the objects that are missing on the way.
  var parent = node
  for key in keys.toOpenArray(0, keys.high - 1):
    if key notin parent: parent[key] = newJObject()
    parent = parent[key]
  parent[keys[^1]] = value

iterator items*(node: JsonNode): JsonNode =
  node.expect JArray
  for element in node.elems: yield element

iterator mitems*(node: var JsonNode): var JsonNode =
  node.expect JArray
  for element in node.elems.mitems: yield element

iterator pairs*(node: JsonNode): tuple[key: string, val: JsonNode] =
  node.expect JObject
  for key, value in node.fields: yield (key, value)

iterator mpairs*(node: var JsonNode): tuple[key: string, val: var JsonNode] =
  node.expect JObject
  for key, value in node.fields.mpairs: yield (key, value)

iterator keys*(node: JsonNode): string =
  node.expect JObject
  for key in node.fields.keys: yield key

proc `==`*(a, b: JsonNode): bool {.noSideEffect.} =
  ## Compares contents. The order of an object's members does not matter.
  if a.isNil or b.isNil: return a.isNil and b.isNil
  if a.kind != b.kind or a.len != b.len: return false
  case a.kind
  of JNull: true
  of JBool: a.bval == b.bval
  of JInt: a.num == b.num
  of JFloat: a.fnum == b.fnum
  of JString: a.str == b.str
  of JArray:
    for index in 0 ..< a.len:
      if a.elems[index] != b.elems[index]: return false
    true
  of JObject:
    for key, value in a.fields:
      if not b.hasKey(key) or b.getOrDefault(key) != value: return false
    true

proc contains*(node: JsonNode, val: JsonNode): bool =
  for element in node:
    if element == val: return true

proc hash*(n: JsonNode): Hash {.noSideEffect.}

proc hash*(n: OrderedTable[string, JsonNode]): Hash {.noSideEffect.} =
  ## Leaves out the order, as `==` does.
  for key, value in n: result = result xor (hash(key) !& hash(value))
  result = !$result

proc hash*(n: JsonNode): Hash {.noSideEffect.} =
  case n.kind
  of JNull: result = 0
  of JBool: result = hash(ord(n.bval))
  of JInt: result = hash(n.num)
  of JFloat: result = hash(n.fnum)
  of JString: result = hash(n.str)
  of JObject: result = hash(n.fields)
  of JArray:
    for element in n.elems: result = result !& hash(element)
    result = !$result

proc copy*(p: JsonNode): JsonNode =
  ## Shares no node with `p`.
  if p.isNil: return nil
  new result
  result[] = p[]
  if p.kind == JArray:
    for element in result.elems.mitems: element = copy(element)
  elif p.kind == JObject:
    for value in result.fields.mvalues: value = copy(value)

## A sorted map from strings, or with `void` values a sorted set, that finds keys by their prefix.

type
  Node[T] = ref object
    ## A leaf, or a fork at the first bit in which the keys below it differ.
    children: array[bool, Node[T]]
    bit: int
    key: string
    when T isnot void:
      value: T
  CritBitTree*[T] = object
    root: Node[T]
    count: int

# Each byte counts as nine bits. The first tells that the byte exists, so a key sorts before its extensions.
const bitsInByte = 9

func symbolAt(key: string, index: int): int = (if index < key.len: 0x100 + ord(key[index]) else: 0)
func hasBit(key: string, bit: int): bool = (symbolAt(key, bit div bitsInByte) and (0x100 shr (bit mod bitsInByte))) != 0

func firstDifference(a, b: string): int =
  ## The keys must differ.
  var index = 0
  while symbolAt(a, index) == symbolAt(b, index): inc index
  result = index * bitsInByte
  while hasBit(a, result) == hasBit(b, result): inc result

func isFork[T](node: Node[T]): bool = not node.isNil and not node.children[false].isNil

func descend[T](root: Node[T], key: string, bitLimit = high(int)): Node[T] =
  ## Follows the key through the forks before `bitLimit`.
  result = root
  while result.isFork and result.bit < bitLimit: result = result.children[key.hasBit(result.bit)]

func leafOf[T](c: CritBitTree[T], key: string): Node[T] =
  result = descend(c.root, key)
  if not result.isNil and result.key != key: result = nil

proc replace[T](c: var CritBitTree[T], key: string, old, replacement: Node[T]) =
  ## `old` lies on the key's path.
  if c.root == old:
    c.root = replacement
  else:
    var parent = c.root
    while parent.children[key.hasBit(parent.bit)] != old: parent = parent.children[key.hasBit(parent.bit)]
    parent.children[key.hasBit(parent.bit)] = replacement

proc ensure[T](c: var CritBitTree[T], key: string): Node[T] =
  let nearest = descend(c.root, key)
  if not nearest.isNil and nearest.key == key: return nearest
  result = Node[T](key: key)
  inc c.count
  if nearest.isNil:
    c.root = result
  else:
    let fork = Node[T](bit: firstDifference(key, nearest.key))
    let sibling = descend(c.root, key, fork.bit)
    fork.children[key.hasBit(fork.bit)] = result
    fork.children[not key.hasBit(fork.bit)] = sibling
    replace(c, key, sibling, fork)

func len*[T](c: CritBitTree[T]): int = c.count
func contains*[T](c: CritBitTree[T], key: string): bool = not leafOf(c, key).isNil
func hasKey*[T](c: CritBitTree[T], key: string): bool = contains(c, key)

proc missingOrExcl*[T](c: var CritBitTree[T], key: string): bool =
  ## Excludes the key, and tells whether it was missing already.
  if not contains(c, key): return true
  dec c.count
  if c.count == 0:
    c.root = nil
  else:
    var fork = c.root
    while fork.children[key.hasBit(fork.bit)].isFork: fork = fork.children[key.hasBit(fork.bit)]
    let sibling = fork.children[not key.hasBit(fork.bit)]
    replace(c, key, fork, sibling)

proc excl*[T](c: var CritBitTree[T], key: string) = discard missingOrExcl(c, key)
proc incl*(c: var CritBitTree[void], key: string) = discard ensure(c, key)
proc `[]=`*[T](c: var CritBitTree[T], key: string, val: T) = ensure(c, key).value = val
proc incl*[T](c: var CritBitTree[T], key: string, val: T) = ensure(c, key).value = val
proc inc*(c: var CritBitTree[int], key: string, val: int = 1) = ensure(c, key).value += val

proc containsOrIncl*(c: var CritBitTree[void], key: string): bool =
  result = contains(c, key)
  incl(c, key)

proc containsOrIncl*[T](c: var CritBitTree[T], key: string, val: T): bool =
  ## Leaves an existing value as it is.
  result = contains(c, key)
  if not result: incl(c, key, val)

func existing[T](c: CritBitTree[T], key: string): Node[T] =
  result = leafOf(c, key)
  if result.isNil: raise newException(KeyError, "key not found: " & key)

func `[]`*[T](c: CritBitTree[T], key: string): T = existing(c, key).value
func `[]`*[T](c: var CritBitTree[T], key: string): var T = existing(c, key).value

iterator leaves[T](c: CritBitTree[T], prefix = ""): Node[T] =
  let top = descend(c.root, prefix, prefix.len * bitsInByte)
  var pending: seq[Node[T]]
  if not top.isNil and descend(top, prefix).key.substr(0, prefix.high) == prefix: pending.add top
  while pending.len > 0:
    let node = pending.pop()
    if node.isFork: pending.add [node.children[true], node.children[false]]
    else: yield node

iterator keysWithPrefix*[T](c: CritBitTree[T], prefix: string): string =
  for leaf in leaves(c, prefix): yield leaf.key

iterator itemsWithPrefix*[T](c: CritBitTree[T], prefix: string): string =
  for leaf in leaves(c, prefix): yield leaf.key

iterator valuesWithPrefix*[T](c: CritBitTree[T], prefix: string): T =
  for leaf in leaves(c, prefix): yield leaf.value

iterator mvaluesWithPrefix*[T](c: var CritBitTree[T], prefix: string): var T =
  for leaf in leaves(c, prefix): yield leaf.value

iterator pairsWithPrefix*[T](c: CritBitTree[T], prefix: string): tuple[key: string, val: T] =
  for leaf in leaves(c, prefix): yield (leaf.key, leaf.value)

iterator mpairsWithPrefix*[T](c: var CritBitTree[T], prefix: string): tuple[key: string, val: var T] =
  for leaf in leaves(c, prefix): yield (leaf.key, leaf.value)

iterator keys*[T](c: CritBitTree[T]): string =
  for leaf in leaves(c): yield leaf.key

iterator items*[T](c: CritBitTree[T]): string =
  for leaf in leaves(c): yield leaf.key

iterator values*[T](c: CritBitTree[T]): T =
  for leaf in leaves(c): yield leaf.value

iterator mvalues*[T](c: var CritBitTree[T]): var T =
  for leaf in leaves(c): yield leaf.value

iterator pairs*[T](c: CritBitTree[T]): tuple[key: string, val: T] =
  for leaf in leaves(c): yield (leaf.key, leaf.value)

iterator mpairs*[T](c: var CritBitTree[T]): tuple[key: string, val: var T] =
  for leaf in leaves(c): yield (leaf.key, leaf.value)

func commonPrefixLen*[T](c: CritBitTree[T]): int =
  ## The length of the longest prefix that all keys share.
  if c.root.isNil: 0 elif c.root.isFork: c.root.bit div bitsInByte else: c.root.key.len

proc toCritBitTree*(items: openArray[string]): CritBitTree[void] =
  for key in items: incl(result, key)

proc toCritBitTree*[T](pairs: openArray[(string, T)]): CritBitTree[T] =
  for (key, value) in pairs: incl(result, key, value)

proc `$`*[T](c: CritBitTree[T]): string =
  if c.count == 0: return (when T is void: "{}" else: "{:}")
  for leaf in leaves(c):
    result.add(if result.len == 0: "{" else: ", ")
    result.addQuoted leaf.key
    when T isnot void:
      result.add ": "
      result.addQuoted leaf.value
  result.add '}'

# `newLit` gives a tree that evaluates to the value, with the value's type.

proc newLit*(c: char): NimNode = integerNode(nnkCharLit, ord(c))
proc newLit*(i: int): NimNode = integerNode(nnkIntLit, i)
proc newLit*(i: int8): NimNode = integerNode(nnkInt8Lit, i)
proc newLit*(i: int16): NimNode = integerNode(nnkInt16Lit, i)
proc newLit*(i: int32): NimNode = integerNode(nnkInt32Lit, i)
proc newLit*(i: int64): NimNode = integerNode(nnkInt64Lit, i)
proc newLit*(i: uint): NimNode = integerNode(nnkUIntLit, cast[BiggestInt](uint64(i)))
proc newLit*(i: uint8): NimNode = integerNode(nnkUInt8Lit, BiggestInt(i))
proc newLit*(i: uint16): NimNode = integerNode(nnkUInt16Lit, BiggestInt(i))
proc newLit*(i: uint32): NimNode = integerNode(nnkUInt32Lit, BiggestInt(i))
proc newLit*(i: uint64): NimNode = integerNode(nnkUInt64Lit, cast[BiggestInt](i))
proc newLit*(f: float32): NimNode = floatNode(nnkFloat32Lit, f)
proc newLit*(f: float64): NimNode = floatNode(nnkFloat64Lit, f)
proc newLit*(s: string): NimNode = newStrLitNode(s)
proc newLit*(b: bool): NimNode = (if b: bindSym"true" else: bindSym"false")

proc newLit*(arg: enum): NimNode =
  newCall(getTypeInst(typeof(arg))[1], newLit(ord(arg)))

proc addFieldLiterals[T](constructor: NimNode, value: T): NimNode =
  mixin newLit
  for name, field in fieldPairs(value): constructor.add newColonExpr(ident(name), newLit(field))
  constructor

proc addElementLiterals[T](constructor: NimNode, elements: T): NimNode =
  mixin newLit
  for element in elements: constructor.add newLit(element)
  constructor

proc newLit*(arg: object): NimNode =
  newTree(nnkObjConstr, getTypeInst(typeof(arg))[1]).addFieldLiterals(arg)

proc newLit*(arg: ref object): NimNode =
  let name = getTypeInst(typeof(arg))[1]
  if arg.isNil: newCall(name, newNilLit()) else: newTree(nnkObjConstr, name).addFieldLiterals(arg[])

proc newLit*[N, T](arg: array[N, T]): NimNode =
  newNimNode(nnkBracket).addElementLiterals(arg)

proc newLit*[T](arg: seq[T]): NimNode =
  result = newTree(nnkPrefix, bindSym"@", newNimNode(nnkBracket).addElementLiterals(arg))
  # Without elements, nothing else would tell the type.
  if arg.len == 0: result = newCall(getTypeInst(seq[T])[1], result)

proc newLit*[T](s: set[T]): NimNode =
  result = newNimNode(nnkCurly).addElementLiterals(s)
  if result.len == 0: result = newCall(getTypeInst(set[T])[1], result)

proc newLit*[T: tuple](arg: T): NimNode =
  result = newNimNode(nnkTupleConstr).addFieldLiterals(arg)
  if getTypeImpl(T).kind != nnkTupleTy:
    for index in 0 ..< result.len: result[index] = result[index][1]

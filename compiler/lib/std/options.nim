## A value that may be missing. For a pointer type, `nil` stands for the missing value.

type
  SomePointer = ref | ptr | pointer | proc

  Option*[T] = object
    val: T
    when T isnot SomePointer:
      has: bool

  UnpackDefect* = object of Defect
  UnpackError* {.deprecated: "use `UnpackDefect`".} = UnpackDefect

proc option*[T](val: sink T): Option[T] {.inline.} =
  ## Like `some`, but `nil` gives `none`.
  when T is SomePointer: Option[T](val: val) else: Option[T](val: val, has: true)

proc some*[T](val: sink T): Option[T] {.inline.} =
  when T is SomePointer: assert not val.isNil
  option[T](val)

proc none*(T: typedesc): Option[T] {.inline.} = discard
proc none*[T](): Option[T] {.inline.} = discard

proc isSome*[T](self: Option[T]): bool {.inline.} =
  when T is SomePointer: not self.val.isNil else: self.has

proc isNone*[T](self: Option[T]): bool {.inline.} = not self.isSome

proc failUnpack() {.noreturn.} =
  raise newException(UnpackDefect, "Can't obtain a value from a `none`")

proc get*[T](self: Option[T]): lent T {.inline.} =
  if self.isNone: failUnpack()
  self.val

proc get*[T](self: var Option[T]): var T {.inline.} =
  if self.isNone: failUnpack()
  self.val

proc get*[T](self: Option[T], otherwise: T): T {.inline.} =
  if self.isSome: self.val else: otherwise

proc unsafeGet*[T](self: Option[T]): lent T {.inline.} =
  assert self.isSome
  self.val

proc map*[T](self: Option[T], callback: proc (input: T)) {.effectsOf: callback.} =
  if self.isSome: callback(self.val)

proc map*[T, R](self: Option[T], callback: proc (input: T): R): Option[R] {.effectsOf: callback.} =
  if self.isSome: result = some[R](callback(self.val))

proc flatMap*[T, R](self: Option[T], callback: proc (input: T): Option[R]): Option[R] {.effectsOf: callback.} =
  if self.isSome: result = callback(self.val)

proc flatten*[T](self: Option[Option[T]]): Option[T] =
  if self.isSome: result = self.val

proc filter*[T](self: Option[T], callback: proc (input: T): bool): Option[T] {.effectsOf: callback.} =
  if self.isSome and callback(self.val): result = self

proc `==`*[T](a, b: Option[T]): bool =
  mixin `==`
  a.isSome == b.isSome and (a.isNone or a.val == b.val)

proc `$`*[T](self: Option[T]): string =
  if self.isNone: return "none(" & $T & ")"
  result = "some("
  result.addQuoted self.val
  result.add ')'

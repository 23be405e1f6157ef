type
  RootEffect* = object of RootObj
  TimeEffect* = object of RootEffect
  IOEffect* = object of RootEffect
  ReadIOEffect* = object of IOEffect
  WriteIOEffect* = object of IOEffect
  ExecIOEffect* = object of IOEffect

  StackTraceEntry* = object
    procname*: cstring
    line*: int
    filename*: cstring

  Exception* = object of RootObj
    parent*: ref Exception
    name*: cstring ## The type's name, unless it was set otherwise.
    msg*: string
    trace: seq[StackTraceEntry]

  Defect* = object of Exception
    ## A fault in the program. Effect tracking leaves these out.
  CatchableError* = object of Exception

  IOError* = object of CatchableError
  EOFError* = object of IOError
  OSError* = object of CatchableError
    errorCode*: int32
  LibraryError* = object of OSError
  ResourceExhaustedError* = object of CatchableError
  ValueError* = object of CatchableError
  KeyError* = object of ValueError

  ArithmeticDefect* = object of Defect
  DivByZeroDefect* = object of ArithmeticDefect
  OverflowDefect* = object of ArithmeticDefect
  AccessViolationDefect* = object of Defect
  AssertionDefect* = object of Defect
  OutOfMemDefect* = object of Defect
  IndexDefect* = object of Defect
  FieldDefect* = object of Defect
  RangeDefect* = object of Defect
  StackOverflowDefect* = object of Defect
  ReraiseDefect* = object of Defect
  ObjectAssignmentDefect* = object of Defect
  ObjectConversionDefect* = object of Defect
  FloatingPointDefect* = object of Defect
  FloatInvalidOpDefect* = object of FloatingPointDefect
  FloatDivByZeroDefect* = object of FloatingPointDefect
  FloatOverflowDefect* = object of FloatingPointDefect
  FloatUnderflowDefect* = object of FloatingPointDefect
  FloatInexactDefect* = object of FloatingPointDefect
  DeadThreadDefect* = object of Defect
  NilAccessDefect* = object of Defect

  ArithmeticError* {.deprecated: "use ArithmeticDefect".} = ArithmeticDefect
  DivByZeroError* {.deprecated: "use DivByZeroDefect".} = DivByZeroDefect
  OverflowError* {.deprecated: "use OverflowDefect".} = OverflowDefect
  AssertionError* {.deprecated: "use AssertionDefect".} = AssertionDefect
  IndexError* {.deprecated: "use IndexDefect".} = IndexDefect
  FieldError* {.deprecated: "use FieldDefect".} = FieldDefect
  RangeError* {.deprecated: "use RangeDefect".} = RangeDefect
  ObjectConversionError* {.deprecated: "use ObjectConversionDefect".} = ObjectConversionDefect
  NilAccessError* {.deprecated: "use NilAccessDefect".} = NilAccessDefect
  AccessViolationError* {.deprecated: "use AccessViolationDefect".} = AccessViolationDefect
  OutOfMemError* {.deprecated: "use OutOfMemDefect".} = OutOfMemDefect
  StackOverflowError* {.deprecated: "use StackOverflowDefect".} = StackOverflowDefect
  ReraiseError* {.deprecated: "use ReraiseDefect".} = ReraiseDefect
  ObjectAssignmentError* {.deprecated: "use ObjectAssignmentDefect".} = ObjectAssignmentDefect
  FloatingPointError* {.deprecated: "use FloatingPointDefect".} = FloatingPointDefect
  FloatInvalidOpError* {.deprecated: "use FloatInvalidOpDefect".} = FloatInvalidOpDefect
  FloatDivByZeroError* {.deprecated: "use FloatDivByZeroDefect".} = FloatDivByZeroDefect
  FloatOverflowError* {.deprecated: "use FloatOverflowDefect".} = FloatOverflowDefect
  FloatUnderflowError* {.deprecated: "use FloatUnderflowDefect".} = FloatUnderflowDefect
  FloatInexactError* {.deprecated: "use FloatInexactDefect".} = FloatInexactDefect
  DeadThreadError* {.deprecated: "use DeadThreadDefect".} = DeadThreadDefect

proc exceptionName(exceptn: typedesc): cstring {.magic: "TypeName", noSideEffect.}

template newException*(exceptn: typedesc, message: string, parentException: ref Exception = nil): untyped {.callsite.} =
  (ref exceptn)(name: exceptionName(exceptn), msg: message, parent: parentException)

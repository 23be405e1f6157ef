type
  int* {.magic: "Int".}
  int8* {.magic: "Int8".}
  int16* {.magic: "Int16".}
  int32* {.magic: "Int32".}
  int64* {.magic: "Int64".}
  uint* {.magic: "UInt".}
  uint8* {.magic: "UInt8".}
  uint16* {.magic: "UInt16".}
  uint32* {.magic: "UInt32".}
  uint64* {.magic: "UInt64".}
  float* {.magic: "Float".}
  float32* {.magic: "Float32".}
  bool* {.magic: "Bool".} = enum
    false = 0, true = 1
  char* {.magic: "Char".}
  string* {.magic: "String".}
  cstring* {.magic: "Cstring".}
  pointer* {.magic: "Pointer".}
  void* {.magic: "Void".}
  auto* {.magic: "Auto".}
  untyped* {.magic: "Untyped".}
  typed* {.magic: "Typed".}
  typedesc* {.magic: "TypeDesc".}
  `type`*[T] {.magic: "TypeDesc".}
  `static`*[T] {.magic: "Static".}
  array*[I, T] {.magic: "Array".}
  seq*[T] {.magic: "Seq".}
  set*[T] {.magic: "Set".}
  range*[T] {.magic: "Range".}
  openArray*[T] {.magic: "OpenArray".}
  varargs*[T] {.magic: "Varargs".}
  UncheckedArray*[T] {.magic: "UncheckedArray".}
  Ordinal*[T] {.magic: "Ordinal".}
  sink*[T] {.magic: "Sink".}
  lent*[T] {.magic: "Lent".}

type
  float64* {.magic: "Float".}
  byte* = uint8
  BiggestInt* = int64
  BiggestUInt* = uint64
  BiggestFloat* = float64
  ByteAddress* = int
  PFloat32* = ptr float32
  PFloat64* = ptr float64
  PInt32* = ptr int32
  PInt64* = ptr int64

  SomeSignedInt* = int | int8 | int16 | int32 | int64
  SomeUnsignedInt* = uint | uint8 | uint16 | uint32 | uint64
  SomeInteger* = SomeSignedInt | SomeUnsignedInt
  SomeOrdinal* = int | int8 | int16 | int32 | int64 | bool | enum | uint | uint8 | uint16 | uint32 | uint64
  SomeFloat* = float | float32 | float64
  SomeNumber* = SomeInteger | SomeFloat

  RootObj* {.inheritable.} = object
  RootRef* = ref RootObj

  NimNodeObj = object
  NimNode* {.magic: "NimNode".} = ref NimNodeObj
  ForLoopStmt* = object
    ## A macro with one parameter of this type rewrites the `for` loops that call it.

type
  cchar* {.importc: "char", nodecl.} = char
  cschar* {.importc: "signed char", nodecl.} = int8
  cuchar* {.importc: "unsigned char", nodecl.} = char
  cshort* {.importc: "short", nodecl.} = int16
  cushort* {.importc: "unsigned short", nodecl.} = uint16
  cint* {.importc: "int", nodecl.} = int32
  cuint* {.importc: "unsigned int", nodecl.} = uint32
  clong* {.importc: "long", nodecl.} = int
  culong* {.importc: "unsigned long", nodecl.} = uint
  clonglong* {.importc: "long long", nodecl.} = int64
  culonglong* {.importc: "unsigned long long", nodecl.} = uint64
  csize_t* {.importc: "size_t", nodecl.} = uint
  cfloat* {.importc: "float", nodecl.} = float32
  cdouble* {.importc: "double", nodecl.} = float64
  clongdouble* {.importc: "long double", nodecl.} = float64
  csize* {.importc: "size_t", nodecl, deprecated: "use csize_t".} = int
  cstringArray* {.importc: "char**", nodecl.} = ptr UncheckedArray[cstring]

const
  on* = true
  off* = false

type
  any* {.deprecated: "use `auto`".} = distinct auto
  TaintedString* {.deprecated: "use `string`".} = string

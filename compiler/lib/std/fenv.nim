## The limits of the floating-point types and, on the c target, the C library's rounding modes and exception flags.

import std/private/hosting

template fpRadix*(): int = 2

template mantissaDigits*(T: typedesc[float32]): int = 24
template digits*(T: typedesc[float32]): int = 6
template minExponent*(T: typedesc[float32]): int = -125
template maxExponent*(T: typedesc[float32]): int = 128
template min10Exponent*(T: typedesc[float32]): int = -37
template max10Exponent*(T: typedesc[float32]): int = 38
template minimumPositiveValue*(T: typedesc[float32]): float32 = 1.17549435e-38'f32
template maximumPositiveValue*(T: typedesc[float32]): float32 = 3.40282347e+38'f32
template epsilon*(T: typedesc[float32]): float32 = 1.19209290e-07'f32

template mantissaDigits*(T: typedesc[float64]): int = 53
template digits*(T: typedesc[float64]): int = 15
template minExponent*(T: typedesc[float64]): int = -1021
template maxExponent*(T: typedesc[float64]): int = 1024
template min10Exponent*(T: typedesc[float64]): int = -307
template max10Exponent*(T: typedesc[float64]): int = 308
template minimumPositiveValue*(T: typedesc[float64]): float64 = 2.2250738585072014e-308
template maximumPositiveValue*(T: typedesc[float64]): float64 = 1.7976931348623157e+308
template epsilon*(T: typedesc[float64]): float64 = 2.220446049250313e-16

when hasCLibrary:
  {.pragma: fenv, importc, header: "<fenv.h>".}

  type
    Tfenv* {.importc: "fenv_t", header: "<fenv.h>".} = object
    Tfexcept* {.importc: "fexcept_t", header: "<fenv.h>".} = object

  var
    FE_DIVBYZERO* {.fenv.}: cint
    FE_INEXACT* {.fenv.}: cint
    FE_INVALID* {.fenv.}: cint
    FE_OVERFLOW* {.fenv.}: cint
    FE_UNDERFLOW* {.fenv.}: cint
    FE_ALL_EXCEPT* {.fenv.}: cint
    FE_DOWNWARD* {.fenv.}: cint
    FE_TONEAREST* {.fenv.}: cint
    FE_TOWARDZERO* {.fenv.}: cint
    FE_UPWARD* {.fenv.}: cint
    FE_DFL_ENV* {.fenv.}: cint

  proc feclearexcept*(excepts: cint): cint {.fenv.}
  proc feraiseexcept*(excepts: cint): cint {.fenv.}
  proc fetestexcept*(excepts: cint): cint {.fenv.}
  proc fegetexceptflag*(flagp: ptr Tfexcept, excepts: cint): cint {.fenv.}
  proc fesetexceptflag*(flagp: ptr Tfexcept, excepts: cint): cint {.fenv.}
  proc fegetround*(): cint {.fenv.}
  proc fesetround*(roundingDirection: cint): cint {.fenv.}
  proc fegetenv*(envp: ptr Tfenv): cint {.fenv.}
  proc feholdexcept*(envp: ptr Tfenv): cint {.fenv.}
  proc fesetenv*(a1: ptr Tfenv): cint {.fenv.}
  proc feupdateenv*(envp: ptr Tfenv): cint {.fenv.}

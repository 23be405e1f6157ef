## Routines of the C library, under their own names with the prefix `c_`.

type
  CFile {.importc: "FILE", header: "<stdio.h>", incompleteStruct.} = object
  CFilePtr* = ptr CFile

var
  cstdin* {.importc: "stdin", header: "<stdio.h>".}: CFilePtr
  cstdout* {.importc: "stdout", header: "<stdio.h>".}: CFilePtr
  cstderr* {.importc: "stderr", header: "<stdio.h>".}: CFilePtr

{.push header: "<string.h>".}
proc c_memchr*(s: pointer, c: cint, n: csize_t): pointer {.importc: "memchr".}
proc c_memcmp*(a, b: pointer, size: csize_t): cint {.importc: "memcmp", noSideEffect.}
proc c_memcpy*(a, b: pointer, size: csize_t): pointer {.importc: "memcpy", discardable.}
proc c_memmove*(a, b: pointer, size: csize_t): pointer {.importc: "memmove", discardable.}
proc c_memset*(p: pointer, value: cint, size: csize_t): pointer {.importc: "memset", discardable.}
proc c_strcmp*(a, b: cstring): cint {.importc: "strcmp", noSideEffect.}
proc c_strlen*(a: cstring): csize_t {.importc: "strlen", noSideEffect.}
proc c_strstr*(haystack, needle: cstring): cstring {.importc: "strstr", noSideEffect.}
{.pop.}

{.push header: "<stdlib.h>".}
proc c_abort*() {.importc: "abort", noreturn.}
proc c_malloc*(size: csize_t): pointer {.importc: "malloc".}
proc c_calloc*(nmemb, size: csize_t): pointer {.importc: "calloc".}
proc c_realloc*(p: pointer, newsize: csize_t): pointer {.importc: "realloc".}
proc c_free*(p: pointer) {.importc: "free".}
{.pop.}

{.push header: "<stdio.h>".}
proc c_printf*(frmt: cstring): cint {.importc: "printf", varargs, discardable.}
proc c_fprintf*(f: CFilePtr, frmt: cstring): cint {.importc: "fprintf", varargs, discardable.}
proc c_sprintf*(buf, frmt: cstring): cint {.importc: "sprintf", varargs, noSideEffect.}
proc c_snprintf*(buf: cstring, n: csize_t, frmt: cstring): cint {.importc: "snprintf", varargs, noSideEffect.}
proc c_fputs*(c: cstring, f: CFilePtr): cint {.importc: "fputs", discardable.}
proc c_fputc*(c: char, f: CFilePtr): cint {.importc: "fputc", discardable.}
proc c_fwrite*(buf: pointer, size, n: csize_t, f: CFilePtr): csize_t {.importc: "fwrite".}
proc c_fflush*(f: CFilePtr): cint {.importc: "fflush".}
{.pop.}

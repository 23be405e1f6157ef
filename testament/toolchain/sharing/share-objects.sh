#!/bin/sh
# Stands in for a C compiler on a real Nim compiler's PATH, so that a session compiles each generated C file once,
# however many tests have it. Any call that it does not fully understand goes to the C compiler untouched.
folder=${0%/*}
compiler=${0##*/}
store=$folder/objects
while case :$PATH in *":$folder:"*) true ;; *) false ;; esac do
  PATH=${PATH%%"$folder:"*}${PATH#*"$folder:"}
done

# Only options that leave no path in the object, and make no other file, are understood.
options= source= object= previous= compiles=
for word; do
  case $previous:$word in
    -o:*) object=$word ;;
    *:-o) ;;
    *) case $word in
      -c) compiles=yes ;;
      -W?,*) exec "$compiler" "$@" ;;
      -w | -[DIOUW]?* | -m?* | -std=* | -pthread | -fPIC | -fno-* | -fmax-errors=* | -ferror-limit=*)
        options="$options ${#word}:$word" ;;
      -*) exec "$compiler" "$@" ;;
      /*.nim.c | /*/@m*.c)
        [ -z "$source" ] || exec "$compiler" "$@"
        source=$word ;;
      *) exec "$compiler" "$@" ;;
    esac ;;
  esac
  previous=$word
done
[ -n "$compiles" ] && [ -f "$source" ] && [ -n "$object" ] || exec "$compiler" "$@"

# Sets `entry` to the place of a C file's object in the store.
findEntry() {
  # The comments at the top of a generated file may name its folder, which differs for each run.
  key=$({
    printf '%s\n' "$compiler" "$options" "${1##*/}" "$PWD" "$PATH" "$CPATH" "$C_INCLUDE_PATH"
    awk 'code || !(open || /^\/\*/) { code = 1; print; next } { open = !/\*\/$/; print "" }' "$1" || echo $$
  } 2>/dev/null | sha256sum) && entry=$store/${key%% *}
}

# Whether no header in a list of dependencies has been written since the session began, which is when this file was.
headersAreSettled() (
  read target file headers <"$1" || exit
  set -f
  for header in $headers; do
    [ -f "$header" ] && [ "$0" -nt "$header" ] || exit
  done
)

fetch() {
  [ -f "$entry.d" ] && headersAreSettled "$entry.d" && cp "$entry.o" "$1"
} 2>/dev/null

# Takes an object and its list of dependencies.
keep() {
  # Most objects are never asked for again. When the store is full it starts afresh, and the common ones soon return.
  (set -- "$store"/*.o && [ $# -ge 500 ] && rm -f "$store"/*.d "$@")
  headersAreSettled "$2" && cp "$1" "$entry.$$" && mv "$entry.$$" "$entry.o" && mv "$2" "$entry.d"
} 2>/dev/null

# Takes a part's path without its ending, then the call's words. -w must go, or it would hide implicit declarations.
compilePart() (
  part=$1
  shift
  for word; do
    shift
    case $word in
      -w) ;;
      "$source") set -- "$@" "$part.c" ;;
      "$object") set -- "$@" "$part.o" ;;
      *) set -- "$@" "$word" ;;
    esac
  done
  exec "$compiler" "$@" -Werror=implicit-function-declaration -MD -MT object -MF "$part.d"
)

# See split-system.ts. Optimised code stays whole, as it is inlined across routines, and so does code with warnings on.
compileInParts() (
  case $source in *[_s]system.nim.c) ;; *) exit 1 ;; esac
  case "$options " in *:-O*) exit 1 ;; *" 2:-w "*) ;; *) exit 1 ;; esac
  common=${source%.c}.common own=${source%.c}.own
  trap 'rm -f "$common".[cod] "$own".[cod]' EXIT
  if ! "$folder/split-system" "$source" "$common.c" "$own.c"; then
    # A compiler whose C the splitter cannot read should not pay for a try in every test.
    [ -e "$folder/has-split" ] || rm -f "$folder/split-system"
    exit 1
  fi
  : >"$folder/has-split"
  findEntry "$common.c" || exit
  if ! fetch "$common.o"; then
    compilePart "$common" "$@" || exit
    keep "$common.o" "$common.d"
  fi
  compilePart "$own" "$@" && ld -r -o "$object" "$common.o" "$own.o" && mv "$own.d" "$dependencies"
) >/dev/null 2>&1

findEntry "$source" || exec "$compiler" "$@"
fetch "$object" && exit

# Whatever is wrong with a part, the messages are those for the whole file.
dependencies=${object%.o}.d said=
compileInParts "$@" || said=$("$compiler" "$@" -MD -MT object -MF "$dependencies" 2>&1)
status=$?
[ -z "$said" ] || printf '%s\n' "$said" >&2
[ $status = 0 ] && [ -z "$said" ] && keep "$object" "$dependencies" || rm -f "$dependencies"
exit $status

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

# The comments at the top of a generated file may name its folder, which differs for each run.
key=$({
  printf '%s\n' "$compiler" "$options" "${source##*/}" "$PWD" "$PATH" "$CPATH" "$C_INCLUDE_PATH"
  awk 'code || !(open || /^\/\*/) { code = 1; print; next } { open = !/\*\/$/; print "" }' "$source" || echo $$
} 2>/dev/null | sha256sum) || exec "$compiler" "$@"
entry=$store/${key%% *}

# Whether no header in a list of dependencies has been written since the session began, which is when this file was.
headersAreSettled() {
  read target file headers <"$1" || return
  set -f
  for header in $headers; do
    [ -f "$header" ] && [ "$0" -nt "$header" ] || return
  done
}

{ [ -f "$entry.d" ] && (headersAreSettled "$entry.d") && cp "$entry.o" "$object"; } 2>/dev/null && exit

dependencies=${object%.o}.d
said=$("$compiler" "$@" -MD -MT object -MF "$dependencies" 2>&1)
status=$?
[ -z "$said" ] || printf '%s\n' "$said" >&2
{
  # Most objects are never asked for again. When the store is full it starts afresh, and the common ones soon return.
  set -- "$store"/*.o
  [ $# -lt 500 ] || rm -f "$store"/*.d "$@"
  [ $status = 0 ] && [ -z "$said" ] && (headersAreSettled "$dependencies") &&
    cp "$object" "$entry.$$" && mv "$entry.$$" "$entry.o" && mv "$dependencies" "$entry.d" || rm -f "$dependencies"
} 2>/dev/null
exit $status

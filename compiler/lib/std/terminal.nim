## Styles, colours and cursor movement through ANSI escape sequences.

import std/[colors, macros, parseutils, strutils]
import std/private/hosting

type
  Style* = enum
    styleBright = 1, styleDim, styleItalic, styleUnderscore, styleBlink, styleBlinkRapid, styleReverse, styleHidden,
    styleStrikethrough
  ForegroundColor* = enum
    fgBlack = 30, fgRed, fgGreen, fgYellow, fgBlue, fgMagenta, fgCyan, fgWhite, fg8Bit, fgDefault
  BackgroundColor* = enum
    bgBlack = 40, bgRed, bgGreen, bgYellow, bgBlue, bgMagenta, bgCyan, bgWhite, bg8Bit, bgDefault
  TerminalCmd* = enum
    resetStyle, ## Ends all styles and colours.
    fgColor, ## A following `Color` is for the text.
    bgColor ## A following `Color` is for the background.

const
  ansiResetCode* = "\e[0m"
  brightOffset = 60

var
  supportsTrueColors, usesTrueColors: bool
  colorsBackground: bool

func ansiStyleCode*(style: int): string = "\e[" & $style & "m"
func ansiStyleCode*(style: Style): string = ansiStyleCode(ord(style))

func ansiForegroundColorCode*(fg: ForegroundColor, bright = false): string =
  ansiStyleCode(ord(fg) + brightOffset * ord(bright))

func trueColorCode(layer: int, color: Color): string =
  let (r, g, b) = extractRGB(color)
  "\e[" & $layer & ";2;" & $r & ";" & $g & ";" & $b & "m"

func ansiForegroundColorCode*(color: Color): string = trueColorCode(38, color)
func ansiBackgroundColorCode*(color: Color): string = trueColorCode(48, color)

proc isTrueColorSupported*(): bool =
  ## As `enableTrueColors` found it.
  supportsTrueColors

proc enableTrueColors*() =
  ## Takes effect only when `COLORTERM` announces them.
  supportsTrueColors = environmentValue("COLORTERM").toLowerAscii in ["truecolor", "24bit"]
  usesTrueColors = supportsTrueColors

proc disableTrueColors*() = usesTrueColors = false

proc hideCursor*(f: File) = f.write "\e[?25l"
proc showCursor*(f: File) = f.write "\e[?25h"
proc setCursorPos*(f: File, x, y: int) = f.write "\e[" & $(y + 1) & ";" & $(x + 1) & "f"
proc setCursorXPos*(f: File, x: int) = f.write "\e[" & $(x + 1) & "G"
proc cursorUp*(f: File, count = 1) = f.write "\e[" & $count & "A"
proc cursorDown*(f: File, count = 1) = f.write "\e[" & $count & "B"
proc cursorForward*(f: File, count = 1) = f.write "\e[" & $count & "C"
proc cursorBackward*(f: File, count = 1) = f.write "\e[" & $count & "D"
proc eraseLine*(f: File) = f.write "\e[2K\e[1G"
proc eraseScreen*(f: File) = f.write "\e[2J"
proc resetAttributes*(f: File) = f.write ansiResetCode
proc resetAttributes*() {.noconv.} = stdout.resetAttributes()

proc setStyle*(f: File, style: set[Style]) =
  for each in style: f.write ansiStyleCode(each)

proc setForegroundColor*(f: File, fg: ForegroundColor, bright = false) = f.write ansiForegroundColorCode(fg, bright)

proc setBackgroundColor*(f: File, bg: BackgroundColor, bright = false) =
  f.write ansiStyleCode(ord(bg) + brightOffset * ord(bright))

proc setForegroundColor*(f: File, color: Color) =
  if usesTrueColors: f.write ansiForegroundColorCode(color)

proc setBackgroundColor*(f: File, color: Color) =
  if usesTrueColors: f.write ansiBackgroundColorCode(color)

template hideCursor*() = hideCursor(stdout)
template showCursor*() = showCursor(stdout)
template setCursorPos*(x, y: int) = setCursorPos(stdout, x, y)
template setCursorXPos*(x: int) = setCursorXPos(stdout, x)
template cursorUp*(count = 1) = cursorUp(stdout, count)
template cursorDown*(count = 1) = cursorDown(stdout, count)
template cursorForward*(count = 1) = cursorForward(stdout, count)
template cursorBackward*(count = 1) = cursorBackward(stdout, count)
template eraseLine*() = eraseLine(stdout)
template eraseScreen*() = eraseScreen(stdout)
template setStyle*(style: set[Style]) = setStyle(stdout, style)
template setForegroundColor*(fg: ForegroundColor, bright = false) = setForegroundColor(stdout, fg, bright)
template setBackgroundColor*(bg: BackgroundColor, bright = false) = setBackgroundColor(stdout, bg, bright)
template setForegroundColor*(color: Color) = setForegroundColor(stdout, color)
template setBackgroundColor*(color: Color) = setBackgroundColor(stdout, color)

proc writeStyled*(txt: string, style: set[Style] = {styleBright}) =
  stdout.setStyle style
  stdout.write txt
  stdout.resetAttributes()

proc applyArgument(f: File, text: string) = f.write text
proc applyArgument(f: File, style: Style) = f.setStyle {style}
proc applyArgument(f: File, style: set[Style]) = f.setStyle style
proc applyArgument(f: File, color: ForegroundColor) = f.setForegroundColor color
proc applyArgument(f: File, color: BackgroundColor) = f.setBackgroundColor color

proc applyArgument(f: File, color: Color) =
  if colorsBackground: f.setBackgroundColor color else: f.setForegroundColor color

proc applyArgument(f: File, command: TerminalCmd) =
  if command == resetStyle: f.resetAttributes() else: colorsBackground = command == bgColor

macro styledWrite*(f: File, m: varargs[typed]): untyped =
  ## Writes strings and applies styles and colours, in order. Unless all are literal strings, it ends with a reset.
  result = newStmtList()
  var needsReset = false
  for index, argument in m:
    result.add newCall(bindSym"applyArgument", f, argument)
    let isLiteral = argument.kind in nnkStrLit .. nnkTripleStrLit
    needsReset = needsReset or not isLiteral
  if needsReset: result.add newCall(bindSym"resetAttributes", f)

template styledWriteLine*(f: File, args: varargs[untyped]) =
  styledWrite(f, args)
  write(f, "\n")

template styledEcho*(args: varargs[untyped]) = styledWriteLine(stdout, args)

when hasCLibrary:
  type WindowSize {.importc: "struct winsize", header: "<sys/ioctl.h>".} = object
    ws_row, ws_col: cushort

  var windowSizeRequest {.importc: "TIOCGWINSZ", header: "<sys/ioctl.h>".}: culong
  proc ioctl(handle: cint, request: culong): cint {.importc, header: "<sys/ioctl.h>", varargs.}
  proc isTerminal(handle: cint): cint {.importc: "isatty", header: "<unistd.h>".}

  proc isatty*(f: File): bool = isTerminal(f.getFileHandle) != 0

  proc windowSize(handles: openArray[int]): WindowSize =
    for handle in handles:
      if ioctl(cint(handle), windowSizeRequest, addr result) != -1: return

  proc terminalWidthIoctl*(fds: openArray[int]): int = int(windowSize(fds).ws_col)
  proc terminalHeightIoctl*(fds: openArray[int]): int = int(windowSize(fds).ws_row)

  proc extent(measured: int, variable: string, default: int): int =
    if measured > 0: return measured
    discard parseSaturatedNatural(environmentValue(variable), result)
    if result == 0: result = default

  proc terminalWidth*(): int =
    ## That of a standard stream's terminal, or else `COLUMNS`, or else 80.
    extent(terminalWidthIoctl([0, 1, 2]), "COLUMNS", 80)

  proc terminalHeight*(): int =
    ## That of a standard stream's terminal, or else `LINES`, or else 0.
    extent(terminalHeightIoctl([0, 1, 2]), "LINES", 0)

  proc terminalSize*(): tuple[w, h: int] = (terminalWidth(), terminalHeight())

## A macro for each HTML and MathML tag, which gives its text: `a(href = "/", "home")`. Nothing is escaped.
##
## The names are short and common, so `from std/htmlgen import nil` is the safe way to import them.

import std/[macros, strutils]

const
  coreAttr* = " accesskey class contenteditable dir hidden id lang spellcheck style tabindex title translate "
  eventAttr* =
    "onabort onblur oncancel oncanplay oncanplaythrough onchange onclick oncuechange ondblclick ondurationchange " &
    "onemptied onended onerror onfocus oninput oninvalid onkeydown onkeypress onkeyup onload onloadeddata " &
    "onloadedmetadata onloadstart onmousedown onmouseenter onmouseleave onmousemove onmouseout onmouseover " &
    "onmouseup onmousewheel onpause onplay onplaying onprogress onratechange onreset onresize onscroll onseeked " &
    "onseeking onselect onshow onstalled onsubmit onsuspend ontimeupdate ontoggle onvolumechange onwaiting "
  ariaAttr* = " role "
  commonAttr* = coreAttr & eventAttr & ariaAttr
  mathAttributes =
    "accent accentunder align alignmentscope alt bevelled cd close columnalign columnlines columnspacing " &
    "columnspan columnwidth decimalpoint definitionURL denomalign depth display displaystyle encoding " &
    "equalcolumns equalrows fence form frame framespacing groupalign height href infixlinebreakstyle largeop " &
    "linebreak linethickness lquote lspace mathbackground mathcolor mathsize mathvariant movablelimits name " &
    "notation numalign open overflow rowalign rowlines rowspacing rowspan rquote rspace scriptlevel scriptminsize " &
    "scriptsizemultiplier separator separators side src stretchy subscriptshift superscriptshift symmetric " &
    "voffset width xmlns"

proc attributeName(node: NimNode): string =
  if node.kind != nnkAccQuoted: return $node
  for part in node: result.add $part

proc xmlCheckedTag*(argsList: NimNode, tag: string, optAttr = "", reqAttr = "", isLeaf = false): NimNode =
  ## The expression that builds a tag from a macro's arguments. Spaces separate the attributes in each list.
  let allowed = splitWhitespace(toLowerAscii(optAttr & " " & reqAttr))
  var missing = reqAttr.splitWhitespace
  var (attributes, children) = (newSeq[NimNode](), newSeq[NimNode]())
  for argument in argsList:
    if argument.kind == nnkExprEqExpr:
      let name = attributeName(argument[0]).toLowerAscii
      if name notin allowed and not name.startsWith("data-"):
        error("invalid attribute for '" & tag & "' element: " & name, argument)
      if name in missing: missing.delete missing.find(name)
      attributes.add [newLit(" " & name & "=\""), argument[1], newLit("\"")]
    else:
      if isLeaf: error("element " & tag & " cannot be nested", argument)
      children.add argument
  if missing.len > 0: error(missing[0] & " attribute for '" & tag & "' element expected", argsList)
  let rest = if isLeaf: @[newLit(" />")] else: newLit(">") & children & newLit("</" & tag & ">")
  result = newLit("<" & tag)
  for part in attributes & rest: result = infix(result, "&", part)

macro declare(tags: static string, optional: static string = "", required: static string = "",
              isLeaf: static bool = false) =
  result = newStmtList()
  for tag in tags.splitWhitespace:
    let (name, arguments) = (ident(tag), ident"e")
    result.add quote do:
      macro `name`*(`arguments`: varargs[untyped]): untyped =
        xmlCheckedTag(`arguments`, `tag`, `optional` & commonAttr, `required`, bool(`isLeaf`))

declare(
  "div template var abbr address article aside b bdi bdo big caption center cite code datalist dd dfn dl dt em " &
  "figcaption figure footer h1 h2 h3 h4 h5 h6 head header i kbd legend main mark nav noscript p picture pre rb " &
  "rp rt rtc ruby s samp section small span strong sub summary sup tbody tfoot thead title tr tt u ul")
declare(
  "annotation annotation-xml maction math menclose merror mfenced mfrac mglyph mi mlabeledtr mmultiscripts mn " &
  "mo mover mpadded mphantom mroot mrow ms mspace msqrt mstyle msub msubsup msup mtable mtd mtext munder " &
  "munderover semantics",
  mathAttributes)
declare("a", "href target download rel rev hreflang type charset shape coords referrerpolicy")
declare("area", "coords download href hreflang rel shape target type", required = "alt", isLeaf = true)
declare("audio", "src crossorigin preload mediagroup autoplay loop muted controls")
declare("base", "href target", isLeaf = true)
declare("blockquote", "cite")
declare("body",
  "onafterprint onbeforeprint onbeforeunload onhashchange onmessage onoffline ononline onpagehide onpageshow " &
  "onpopstate onstorage onunload")
declare("br", isLeaf = true)
declare("button",
  "autofocus disabled menu name type value form formaction formenctype formmethod formnovalidate formtarget")
declare("canvas", "width height")
declare("col", "span", isLeaf = true)
declare("colgroup", "span")
declare("data", "value")
declare("del", "cite datetime")
declare("details", "open")
declare("dialog", "open")
declare("embed", "src type width height", isLeaf = true)
declare("fieldset", "disabled form name")
declare("form", "accept-charset action autocomplete enctype method name novalidate target")
declare("hr", isLeaf = true)
declare("html", "xmlns manifest")
declare("iframe", "src srcdoc name sandbox width height loading allow allowfullscreen")
declare("img", "crossorigin usemap ismap width height loading srcset sizes", required = "src alt", isLeaf = true)
declare("input",
  "accept alt autocomplete autofocus checked dirname disabled height inputmode list max maxlength min minlength " &
  "multiple name pattern placeholder readonly required size src step type value width form formaction " &
  "formenctype formmethod formnovalidate formtarget", isLeaf = true)
declare("ins", "cite datetime")
declare("keygen", "autofocus challenge disabled form keytype name")
declare("label", "form for")
declare("li", "value")
declare("link", "href crossorigin rel media hreflang type sizes integrity", isLeaf = true)
declare("map", "name")
declare("marquee",
  "behavior bgcolor direction height hspace loop scrollamount scrolldelay truespeed vspace width onbounce " &
  "onfinish onstart")
declare("meta", "name http-equiv content charset", isLeaf = true)
declare("meter", "value min max low high optimum")
declare("object", "data type typemustmatch name usemap form width height")
declare("ol", "reversed start type")
declare("optgroup", "disabled", required = "label")
declare("option", "disabled label selected value")
declare("output", "for form name")
declare("param", required = "name value", isLeaf = true)
declare("portal", "width height type src disabled")
declare("progress", "value max")
declare("q", "cite")
declare("script", "src type charset async defer crossorigin integrity")
declare("select", "autofocus disabled form multiple name required size")
declare("slot", "name")
declare("source", "type media srcset sizes", required = "src", isLeaf = true)
declare("style", "media type")
declare("table", "border sortable")
declare("td", "colspan rowspan headers")
declare("textarea",
  "autocomplete autofocus cols dirname disabled form inputmode maxlength minlength name placeholder readonly " &
  "required rows wrap")
declare("th", "colspan rowspan headers abbr scope axis sorted")
declare("time", "datetime")
declare("track", "kind srclang label default", required = "src", isLeaf = true)
declare("video", "poster width height src crossorigin preload mediagroup autoplay loop muted controls")
declare("wbr", isLeaf = true)

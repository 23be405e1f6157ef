import { nim } from "./project.ts";

/** Text that means something to HTML, XML, a terminal or GitHub. */
export const hostileText = "<img src=x onerror=alert(1)>]]>&amp;\x1b[31m::error::forged##[error]forged";

const folder = `tests/${hostileText}\n::error::forged`;
const literal = (text) => JSON.stringify(text).replaceAll("\\u001b", "\\e");
const printed = `${hostileText}\n::error::forged\n</script></pre></details>\nPASS: tests/tforged.nim c\n`;

/** A failing test with that text in its name, description, labels and output, and a known issue with it. */
export const hostileFiles = {
  [`${folder}/tname.nim`]: nim("unknown: key"),
  "tests/plain/toutput.nim": nim(
    [`description: ${literal(hostileText)}`, 'labels: "<b>bold</b>"', 'output: "calm"'],
    `echo ${literal(printed)}, "\\0\\x07\\r"`,
  ),
  "tests/plain/tknown.nim": nim(`knownIssue: ${literal(`javascript:alert(1) ${hostileText}`)}`),
};

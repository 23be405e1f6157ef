// Writes the tables of std/unicode from the Unicode data that Node.js has built in.
import { writeFileSync } from "node:fs";

const codes = Array.from({ length: 0x40000 }, (_, code) => code).filter((code) => code < 0xd800 || code > 0xdfff);
const hex = (number) => number.toString(16).toUpperCase().padStart(5, "0");
const has = (property, code) => property.test(String.fromCodePoint(code));

function table(name, rows) {
  const perLine = Math.floor(120 / (rows[0].length * 6));
  const lines = [];
  for (let start = 0; start < rows.length; start += perLine)
    lines.push(
      rows
        .slice(start, start + perLine)
        .map((row) => row.map(hex).join(":"))
        .join(" "),
    );
  return `const ${name}* = """\n${lines.join("\n")}\n"""\n`;
}

function ranges(property) {
  const rows = [];
  for (const code of codes.filter((candidate) => has(property, candidate))) {
    if (rows.at(-1)?.[1] === code - 1) rows.at(-1)[1] = code;
    else rows.push([code, code]);
  }
  return rows;
}

/** JavaScript has only the full mappings. Where one gives several letters, the simple mapping is found from those. */
function simpleCase(code, isUpper) {
  const text = String.fromCodePoint(code);
  const mapped = [...(isUpper ? text.toUpperCase() : text.toLowerCase())];
  if (mapped.length === 1 || !isUpper) return mapped[0].codePointAt(0);
  const isPartner = (other) => has(/\p{Lt}/u, other) && String.fromCodePoint(other).toLowerCase() === text;
  return [code + 8, code + 9].find(isPartner) ?? code;
}

function mappings(isUpper) {
  const rows = [];
  for (const code of codes) {
    const target = simpleCase(code, isUpper);
    if (target === code) continue;
    const row = rows.at(-1);
    const step = code - (row?.[1] ?? -9);
    const continues = step <= 2 && target - code === row[3] - row[0] && (row[0] === row[1] || row[2] === step);
    if (continues) row.splice(1, 2, code, step);
    else rows.push([code, code, 1, target]);
  }
  return rows;
}

const header = `## Unicode ${process.versions.unicode}, written by \`scripts/unicode-tables.js\`.
##
## A table is text, so that it costs nothing to compile. Each number takes five hexadecimal digits and a separator.
## A row is \`first:last\`, and for a mapping also \`:step:image of first\`.
`;
const tables = [
  table("letterRanges", ranges(/\p{L}/u)),
  table("upperCaseMappings", mappings(true)),
  table("lowerCaseMappings", mappings(false)),
];
writeFileSync(new URL("../compiler/lib/std/private/unicode/data.nim", import.meta.url), [header, ...tables].join("\n"));

// Writes manifest.json and SHA256SUMS for the tarballs in a folder.
// usage: node release-manifest.js FOLDER TAG COMMIT
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const [folder, tag, commit] = process.argv.slice(2);
if (!commit) throw new Error("usage: node release-manifest.js FOLDER TAG COMMIT");

const release = tag.replace(/^v/, "");
const names = readdirSync(folder).filter((name) => name.endsWith(".tgz"));
if (!names.some((name) => name.endsWith(`-${release}.tgz`))) {
  throw new Error(`${folder} has no tarball of version ${release}; the tag and package.json must agree`);
}
const files = names.sort().map((name) => {
  const content = readFileSync(join(folder, name));
  return { name, bytes: content.length, sha256: createHash("sha256").update(content).digest("hex") };
});
writeFileSync(join(folder, "manifest.json"), `${JSON.stringify({ version: 1, release, commit, files }, null, 2)}\n`);
writeFileSync(join(folder, "SHA256SUMS"), files.map(({ name, sha256 }) => `${sha256}  ${name}\n`).join(""));

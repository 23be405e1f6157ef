// Stands in for `string-width`, which takes a fifth of the runner's start to load Unicode's tables. Only yargs uses it,
// to lay out our help, and that is ASCII.
export default function stringWidth(text) {
  return text.length;
}

// What scripts/report-plugins.js makes of these imports.

declare module "*.hbs" {
  const template: (context: object) => string;
  export default template;
}

/** The file's minified bundle, as text. */
declare module "*?bundle" {
  const text: string;
  export default text;
}

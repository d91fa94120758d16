/** A Python file's text, which the build embeds so that it survives further bundling. */
declare module "*.py?raw" {
  const source: string;
  export default source;
}

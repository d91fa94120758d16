/** The build puts a compiled module here, in Base64. */
declare module "*.wasm" {
  const base64: string;
  export default base64;
}

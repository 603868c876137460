/** An AssemblyScript entry, compiled by `vite.kernel.ts`. */
declare module '*.as.ts?kernel' {
  const base64: string;
  export default base64;
}

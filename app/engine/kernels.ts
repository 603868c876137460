/** Starts the WebAssembly kernels, which the build inlines in base64. */
import { cached } from './cached';

const modules = new Map<string, WebAssembly.Module>();

/** `importsOf` is given the names that the kernel imports. */
export function instantiate(base64: string, importsOf?: (names: string[]) => WebAssembly.Imports): unknown {
  const module = cached(
    modules,
    base64,
    () => new WebAssembly.Module(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))),
  );
  const names = WebAssembly.Module.imports(module).map(({ name }) => name);
  return new WebAssembly.Instance(module, importsOf?.(names)).exports;
}

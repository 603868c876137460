/**
 * The app's content security policy. The built page carries it, and `serve` sends it, so that it binds the workers too.
 * Monaco positions its lines by inline styles, and the reader's kernel is WebAssembly.
 */
export const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

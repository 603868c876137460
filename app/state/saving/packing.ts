/** The parts of fflate that write links and workspaces, in a module of their own so that they are fetched only then. */
export { Zip, ZipDeflate, ZipPassThrough, zlibSync } from 'fflate';

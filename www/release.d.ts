/** JSON that the build puts into sw.js. */
declare const RELEASE: string;

// What the JavaScript tests share, in a browser or not.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export { plusDays } from "../benches/support.mjs";

export function scratch(t) {
  const folder = mkdtempSync(join(tmpdir(), "bondcalc-"));
  t.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** One of ISS's blocks, from its rows as objects. */
export const blockOf = (rows, columns = Object.keys(rows[0] ?? {})) => ({
  columns,
  data: rows.map((row) => columns.map((name) => row[name])),
});

/** A stand-in's reply. A `fault` takes its place: a status code, a body, or "drop" for a lost connection. */
export function send(response, fault, reply) {
  if (fault === "drop") return response.socket.destroy();
  response.writeHead(typeof fault === "number" ? fault : 200, { "access-control-allow-origin": "*" });
  response.end(typeof fault === "string" ? fault : JSON.stringify(reply()));
}

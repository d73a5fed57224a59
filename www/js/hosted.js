// The bundles as a web server holds them.
import * as first from "#first";
import * as tools from "#tools";
import { firstUrl, toolsUrl } from "#urls";
import { bundles } from "./bundles.js";

export const hosted = bundles({ glue: tools, wasm: () => toolsUrl }, { glue: first, wasm: () => firstUrl });

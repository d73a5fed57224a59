// The one-file page.
import { startPage } from "../page.js";
import { code } from "../split.js";

startPage(code);

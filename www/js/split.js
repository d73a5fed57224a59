// The calculator as the build leaves it: a main piece, which fetches the others from the same source.
import * as glue from "#glue";
import { bytesOf } from "#source";
import { startedOnce } from "./code.js";

export const code = startedOnce(glue, () => bytesOf("main"));

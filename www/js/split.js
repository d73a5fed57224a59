// The calculator as the build leaves it: a main piece, which fetches the others from the same source.
import { newGlue } from "#glue";
import { bytesOf } from "#source";
import { restartable } from "./code.js";

export const code = restartable(newGlue, bytesOf);

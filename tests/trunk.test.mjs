// The page as `trunk build` leaves it.
import { test } from "node:test";
import { files } from "../scripts/serve.mjs";
import { listen, openPage, shows, tab, type } from "./browser/support.mjs";

test("Trunk's page calculates, and opens a tab", async (t) => {
  const page = await openPage(t, { url: await listen(files("target/trunk")) });
  await type(page, "cleanPrice", "54,199");
  await shows(page, { effectiveYield: "15,3365" });
  await tab(page, "position");
  await shows(page, { "position.accrued": "42,80" });
});

// The calculator as a page of its own, with an address and storage.
import { addressKeeper } from "./address.js";
import { pageSettings } from "./settings.js";
import { Shell } from "./shell.js";
import * as storage from "./storage.js";
import { showInstead } from "./texts.js";

/** @param {Bundles} bundles */
export async function startPage(bundles) {
  const root = /** @type {HTMLElement} */ (document.getElementById("calculator"));
  const settings = pageSettings(() => shell.run("settings"));
  /** @type {ReturnType<typeof addressKeeper> | undefined} */
  let address;
  const shell = new Shell(root, bundles, {
    storage,
    setting: (name) => ({ ...settings, page: "yes" })[name] ?? "",
    tell(event) {
      if (event === "changed") address?.changed();
      else if (event === "copy-link") address?.copy();
      else if (event === "print") setTimeout(print);
    },
  });
  addEventListener("storage", ({ key }) => {
    if (key !== null && !key.startsWith(storage.BOND_PREFIX)) return;
    shell.run("saved-changed");
    shell.run("notify", "saved-elsewhere");
  });
  try {
    shell.use(await bundles.load(false), location.hash.slice(1));
    address = addressKeeper(shell);
  } catch (error) {
    console.error(error);
    showInstead(root, settings.lang, "cannot-start");
  }
}

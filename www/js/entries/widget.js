// widget.js: defines <bond-calculator>.
import { BondCalculator } from "../element.js";

export { setAssetsUrl } from "../sources/hosted.js";

if (globalThis.customElements && !customElements.get("bond-calculator"))
  customElements.define("bond-calculator", BondCalculator);

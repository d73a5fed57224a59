// widget.js: defines <bond-calculator>.
import { BondCalculator } from "../element.js";

if (!customElements.get("bond-calculator")) customElements.define("bond-calculator", BondCalculator);

import type { Bond, Calculation } from "./types.js";

/** The `detail` of a `bondcalc-error` event. */
export interface BondCalculatorError {
  code: string;
  field: string;
  message: string;
}

/** `<bond-calculator>`. Every property but `result` mirrors the attribute of its name. */
export interface BondCalculatorElement extends HTMLElement {
  isin: string | null;
  bond: Bond | null;
  price: string | number | null;
  yield: string | number | null;
  settlement: string | null;
  theme: "light" | "dark" | null;
  view: "full" | "compact" | null;
  iss: string | null;
  readonly result: Calculation | null;
}

declare global {
  interface HTMLElementTagNameMap {
    "bond-calculator": BondCalculatorElement;
  }
  interface HTMLElementEventMap {
    "bondcalc-result": CustomEvent<Calculation>;
    "bondcalc-error": CustomEvent<BondCalculatorError>;
  }
}

import type { Bond, Calculation } from "./types.js";

export type * from "./types.js";

/** Says where the package's folder `assets/` is served, for a bundler that does not take it along. */
export function setAssetsUrl(folder: string | URL): void;

/** The `detail` of a `bondcalc-error` event. */
export interface BondCalculatorError {
  code: string;
  field: string;
  message: string;
}

/** Each mirrors the attribute of its name. */
export interface BondCalculatorProperties {
  isin: string | null;
  bond: Bond | null;
  price: string | number | null;
  yield: string | number | null;
  settlement: string | null;
  theme: "light" | "dark" | null;
  view: "full" | "compact" | "screener" | null;
  iss: string | null;
  snapshot: string | null;
  source: "snapshot" | "live" | "fallback" | null;
  ratings?: string | null;
}

/** `<bond-calculator>`. */
export interface BondCalculatorElement extends HTMLElement, BondCalculatorProperties {
  readonly result: Calculation | null;
}

declare global {
  interface HTMLElementTagNameMap {
    "bond-calculator": BondCalculatorElement;
  }
  /** For elements, the document and the window. */
  interface GlobalEventHandlersEventMap {
    "bondcalc-result": CustomEvent<Calculation>;
    "bondcalc-error": CustomEvent<BondCalculatorError>;
  }
}

declare module "react" {
  namespace JSX {
    interface IntrinsicElements {
      "bond-calculator": Partial<Omit<BondCalculatorProperties, "bond">> & {
        bond?: Bond | string | null;
        [other: string]: unknown;
      };
    }
  }
}

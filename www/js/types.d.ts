// What the scripts share with the wasm and the build.

/** A mounted calculator: `Calculator` in src/ui/calculator.rs. */
interface Calculator {
  state(): string;
  fitsAddress(length: number): boolean;
  restore(state: string): void;
  readAttributes(): void;
  setPrice(text: string): void;
  setYield(text: string): void;
  setSettlement(text: string): void;
  openDefault(): void;
  openIsin(isin: string): void;
  openBond(json: string): void;
  admits(bytes: number): boolean;
  openFiles(id: string): void;
  recovered(): void;
  savedElsewhere(): void;
  offerUpdate(isReady: boolean): void;
  free(): void;
}

/** The module that wasm-bindgen writes. */
interface Glue {
  Calculator: {
    new (parent: HTMLElement, host: object, state: string): Calculator;
    loadWidget(hasBond: boolean): Promise<boolean>;
  };
  default(options: { module_or_path: unknown }): Promise<unknown>;
}

/** `life` is aborted when the instance crashes. */
interface Running {
  glue: Glue;
  life: AbortSignal;
}

/** Gives the wasm once it has started. */
type Code = () => Promise<Running>;
type BytesOf = (piece: string) => Promise<ArrayBuffer>;
type NewGlue = (started: (exports: object) => object, bytesOf: BytesOf) => Glue;

declare module "#glue" {
  export const newGlue: NewGlue;
}

/** One of `sources/`. */
declare module "#source" {
  export const bytesOf: BytesOf;
}

declare module "#urls" {
  export const urls: Record<string, () => URL>;
  export const names: Record<string, string>;
}

declare module "*.css" {
  const text: string;
  export default text;
}

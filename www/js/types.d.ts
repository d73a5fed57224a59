// What the scripts share with the wasm and the build.

/** A mounted calculator: `Calculator` in src/ui/calculator.rs. */
interface Calculator {
  state(): string;
  link(): string | undefined;
  restore(state: string): void;
  readAttributes(): void;
  setPrice(text: string): void;
  setYield(text: string): void;
  setSettlement(text: string): void;
  openDefault(): void;
  openIsin(isin: string): void;
  openBond(reader: BondReader, json: string): void;
  admits(bytes: number): boolean;
  openFiles(id: string): void;
  savedElsewhere(): void;
  offerUpdate(isReady: boolean): void;
  free(): void;
}

interface BondReader {
  free(): void;
}

/** The module that wasm-bindgen writes. */
interface Glue {
  Calculator: { new (parent: HTMLElement, host: object, state: string): Calculator; loadEvents(): Promise<boolean> };
  BondReader: { load(): Promise<BondReader | undefined> };
  default(options: { module_or_path: unknown }): Promise<unknown>;
}

/** Gives the glue once the wasm has started. */
type Code = () => Promise<Glue>;

declare module "#glue" {
  export const Calculator: Glue["Calculator"];
  export const BondReader: Glue["BondReader"];
  const start: Glue["default"];
  export default start;
}

/** One of `sources/`. */
declare module "#source" {
  export function bytesOf(piece: string): Promise<ArrayBuffer>;
}

declare module "#urls" {
  export const urls: Record<string, URL>;
}

declare module "*.css" {
  const text: string;
  export default text;
}

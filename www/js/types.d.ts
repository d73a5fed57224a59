// What the scripts share with the wasm bundles and the build.

/** A mounted calculator: `Calculator` in src/ui/mod.rs. */
interface Calculator {
  state(): string;
  run(command: string, argument: string): void;
  free(): void;
}

interface Bundle {
  Calculator: new (parent: HTMLElement, host: object, state: string) => Calculator;
  default(options: { module_or_path: unknown }): Promise<unknown>;
}

/** The two bundles, each loaded once however many calculators use it. */
interface Bundles {
  load(withTools: boolean): Promise<Bundle>;
  hasTools(bundle: Bundle): boolean;
}

declare module "#first" {
  export const Calculator: Bundle["Calculator"];
  const start: Bundle["default"];
  export default start;
}

declare module "#tools" {
  export const Calculator: Bundle["Calculator"];
  const start: Bundle["default"];
  export default start;
}

declare module "#urls" {
  export const firstUrl: URL;
  export const toolsUrl: URL;
}

declare module "*.css" {
  const text: string;
  export default text;
}

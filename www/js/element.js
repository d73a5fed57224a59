// The <bond-calculator> element. It keeps to its shadow root, and never touches the host's URL or storage.
import styles from "../styles/widget.css";
import { Host } from "./host.js";
import { code } from "./split.js";
import { languageOf, showFailure, showStarting } from "./texts.js";

const ATTRIBUTES = ["isin", "bond", "price", "yield", "settlement", "lang", "theme", "view", "iss"];
const SETTERS = /** @type {const} */ ({ settlement: "setSettlement", yield: "setYield", price: "setPrice" });

/** @type {BondReader | undefined} */
let bondReader;
/** @type {CSSStyleSheet | undefined} */
let sheet;

export class BondCalculator extends HTMLElement {
  static observedAttributes = ATTRIBUTES;

  #root = document.createElement("div");
  #frame = document.createElement("div");
  /** @type {Host | undefined} */
  #host;
  /** The form while the element is out of the document. */
  #state = "";
  /** Attributes whose change has not reached the calculator yet. @type {Set<string>} */
  #changed = new Set();
  #isUpdating = false;
  #isLookingUp = false;
  /** @type {object | null} */
  #result = null;

  constructor() {
    super();
    // An adopted sheet passes a strict `style-src`, and one serves every element.
    if (!sheet) (sheet = new CSSStyleSheet()).replaceSync(styles);
    const shadow = this.attachShadow({ mode: "open" });
    shadow.adoptedStyleSheets = [sheet];
    this.#frame.className = "bc";
    this.#root.className = "root";
    this.#frame.append(this.#root);
    shadow.append(this.#frame);
  }

  /** The latest result; null while an input is in error. */
  get result() {
    return this.#result;
  }

  connectedCallback() {
    // A property that was set before the element was defined hides the accessor.
    for (const name of ATTRIBUTES.filter((name) => Object.hasOwn(this, name))) {
      const value = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
    this.#update();
  }

  disconnectedCallback() {
    // An element that is only being moved is back by then.
    queueMicrotask(() => {
      if (this.isConnected || !this.#host) return;
      this.#state = this.#host.calculator?.state() ?? this.#state;
      if (this.#isLookingUp) this.#changed.add("isin");
      this.#host.stop();
      this.#host = undefined;
    });
  }

  /** @param {string} name @param {string | null} before @param {string | null} now */
  attributeChangedCallback(name, before, now) {
    if (before === now && !(name in SETTERS)) return;
    this.#changed.add(name);
    this.#update();
  }

  /** Gathers the changes of one task, so that no half-set calculation is shown or reported. */
  async #update() {
    if (this.#isUpdating) return;
    this.#isUpdating = true;
    await undefined;
    this.#dress();
    let isStarted = false;
    try {
      if (!this.isConnected) return;
      if (!this.#host?.calculator) showStarting(this.#root, languageOf(this.lang));
      const host = (this.#host ??= this.#newHost());
      const glue = await code();
      if (!host.calculator && !(await glue.Calculator.loadEvents())) throw new Error("no events");
      if (this.hasAttribute("bond") && !(bondReader ??= await glue.BondReader.load())) throw new Error("no reader");
      // Mounting and the first commands share a task, so the default bond is never reported in between.
      const isReady = host === this.#host && (bondReader || !this.hasAttribute("bond"));
      if (isReady) this.#apply(host.calculator ?? host.mount(glue, this.#state));
      isStarted = true;
    } catch {
      this.#state = this.#host?.calculator?.state() ?? this.#state;
      this.#host?.stop();
      this.#host = undefined;
      const message = showFailure(this.#root, languageOf(this.lang), () => this.#update());
      this.#raise("error", { code: "cannot-start", field: "", message });
    } finally {
      this.#isUpdating = false;
    }
    if (isStarted && this.isConnected && (!this.#host?.calculator || this.#changed.size)) this.#update();
  }

  #newHost() {
    return Object.assign(new Host(this.#root), {
      attribute: (/** @type {string} */ name) =>
        name === "lang" ? languageOf(this.lang) : (this.getAttribute(name) ?? ""),
      recall: () => undefined,
      answered: (/** @type {object} */ result) => this.#raise("result", result),
      /** @param {string} code @param {string} field @param {string} message */
      refused: (code, field, message) => this.#raise("error", { code, field, message }),
      lookedUp: () => {
        this.#isLookingUp = false;
        this.#pass("settlement");
      },
    });
  }

  #dress() {
    this.#frame.lang = languageOf(this.lang);
    this.#frame.dataset.theme = this.getAttribute("theme") ?? "";
  }

  /** @param {Calculator} calculator */
  #apply(calculator) {
    const [bond, isin, changed] = [this.getAttribute("bond"), this.getAttribute("isin"), this.#changed];
    this.#changed = new Set();
    this.#dress();
    calculator.readAttributes();
    const isNewBond = changed.has("bond") || (bond === null && changed.has("isin"));
    if (isNewBond) {
      this.#isLookingUp = bond === null && Boolean(isin) && this.getAttribute("iss") !== "off";
      if (bond !== null && bondReader) calculator.openBond(bondReader, bond);
      else if (isin) calculator.openIsin(isin);
      else calculator.openDefault();
    }
    for (const name of /** @type {const} */ (["settlement", "yield", "price"])) {
      if (isNewBond || changed.has(name)) this.#pass(name);
    }
  }

  /** @param {keyof typeof SETTERS} name */
  #pass(name) {
    const value = this.getAttribute(name);
    if (value !== null) this.#host?.calculator?.[SETTERS[name]](value);
  }

  /** @param {"result" | "error"} event @param {any} detail */
  #raise(event, detail) {
    if (detail.field === "isin") this.#isLookingUp = false;
    else this.#result = event === "result" ? detail : null;
    this.dispatchEvent(new CustomEvent(`bondcalc-${event}`, { detail, bubbles: true, composed: true }));
  }
}

// Each attribute is a property too. `lang` already is, and `bond` holds an object.
for (const name of ATTRIBUTES.filter((name) => name !== "lang")) {
  Object.defineProperty(BondCalculator.prototype, name, {
    /** @this {HTMLElement} */
    get() {
      const text = this.getAttribute(name);
      return name === "bond" && text ? JSON.parse(text) : text;
    },
    /** @this {HTMLElement} @param {unknown} value */
    set(value) {
      // JSON would write NaN as null, which means "absent"; as text it is refused by name.
      const keepBadNumbers = (/** @type {string} */ _, /** @type {unknown} */ field) =>
        typeof field === "number" && !Number.isFinite(field) ? String(field) : field;
      if (value === null || value === undefined) this.removeAttribute(name);
      else this.setAttribute(name, typeof value === "object" ? JSON.stringify(value, keepBadNumbers) : String(value));
    },
  });
}

// The <bond-calculator> element. It keeps to its shadow root, and never touches the host's URL or storage.
import styles from "../styles/widget.css";
import { hosted } from "./hosted.js";
import { Shell } from "./shell.js";
import { languageOf, showInstead } from "./texts.js";

const DEFAULT_ISS = "https://iss.moex.com/iss";
const ATTRIBUTES = ["isin", "bond", "price", "yield", "settlement", "lang", "theme", "view", "iss"];

/** @type {CSSStyleSheet | undefined} */
let sheet;

export class BondCalculator extends HTMLElement {
  static observedAttributes = ATTRIBUTES;

  #root = document.createElement("div");
  #frame = document.createElement("div");
  /** @type {Shell | undefined} */
  #shell;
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
      if (this.isConnected || !this.#shell) return;
      this.#state = this.#shell.state() ?? this.#state;
      if (this.#isLookingUp) this.#changed.add("isin");
      this.#shell.stop();
      this.#shell = undefined;
    });
  }

  /** @param {string} name @param {string | null} before @param {string | null} now */
  attributeChangedCallback(name, before, now) {
    if (before === now && !["price", "yield", "settlement"].includes(name)) return;
    this.#changed.add(name);
    this.#update();
  }

  /** Gathers the changes of one task, so that no half-set calculation is shown or reported. */
  async #update() {
    if (this.#isUpdating) return;
    this.#isUpdating = true;
    await undefined;
    const language = languageOf(this.lang);
    this.#dress();
    /** @type {Shell | undefined} */
    let shell;
    try {
      if (!this.isConnected) return;
      if (!this.#shell) showInstead(this.#root, language, "starting");
      shell = this.#shell ??= new Shell(this.#root, hosted, {
        setting: (name) => this.#setting(name),
        tell: (event, detail) => this.#tell(event, detail),
      });
      // Mounting and the first commands share a task, so the default bond is never reported in between.
      shell.use(await hosted.load(this.hasAttribute("bond")), this.#state);
      if (shell === this.#shell) this.#apply(shell);
    } catch {
      this.#state = shell?.state() ?? this.#state;
      shell?.stop();
      this.#shell = shell = undefined;
      showInstead(this.#root, language, "cannot-start");
      this.#tell("error", { code: "cannot-start", field: "", message: this.#root.textContent });
    } finally {
      this.#isUpdating = false;
    }
    if (shell && this.isConnected && (shell !== this.#shell || this.#changed.size)) this.#update();
  }

  #dress() {
    this.#frame.lang = languageOf(this.lang);
    this.#frame.dataset.theme = this.getAttribute("theme") ?? "";
  }

  /** @param {Shell} shell */
  #apply(shell) {
    const [bond, isin] = [this.getAttribute("bond"), this.getAttribute("isin")];
    if (bond !== null && !shell.hasTools) return;
    const changed = this.#changed;
    this.#changed = new Set();
    this.#dress();
    shell.run("settings");
    const isNewBond = changed.has("bond") || (bond === null && changed.has("isin"));
    if (isNewBond) {
      this.#isLookingUp = bond === null && Boolean(isin) && this.#setting("iss") !== "off";
      shell.run(bond !== null ? "bond" : isin ? "isin" : "default", bond ?? isin ?? "");
    }
    for (const name of ["settlement", "yield", "price"].filter((name) => isNewBond || changed.has(name)))
      this.#pass(name);
  }

  /** @param {string} name */
  #pass(name) {
    const value = this.getAttribute(name);
    if (value !== null) this.#shell?.run(name, value);
  }

  /** @param {string} name */
  #setting(name) {
    if (name === "lang") return languageOf(this.lang);
    if (name === "iss") return this.getAttribute("iss") || DEFAULT_ISS;
    return name === "view" ? (this.getAttribute("view") ?? "") : "";
  }

  /** @param {string} event @param {any} detail */
  #tell(event, detail) {
    if (event === "looked-up") this.#pass("settlement");
    if (event === "looked-up" || detail?.field === "isin") this.#isLookingUp = false;
    if (event !== "result" && event !== "error") return;
    if (detail.field !== "isin") this.#result = event === "result" ? detail : null;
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

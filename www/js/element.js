// The <bond-calculator> element. It keeps to its shadow root, and never touches the host's URL or storage.
import styles from "../styles/widget.css";
import { INPUTS, SOURCES } from "./attributes.js";
import { Host } from "./host.js";
import { code } from "./split.js";
import { failure, languageOf, showFailure, showStarting } from "./texts.js";

const ATTRIBUTES = [...INPUTS, ...SOURCES];
const SETTERS = /** @type {const} */ ({ settlement: "setSettlement", yield: "setYield", price: "setPrice" });

/** What an object becomes in an attribute. */
const OBJECT = String({});

/** @type {CSSStyleSheet | undefined} */
let sheet;

/** JSON would write NaN as null, which means "absent"; as text it is refused by name. @param {unknown} value */
const toJson = (value) =>
  JSON.stringify(value, (_, field) => (typeof field === "number" && !Number.isFinite(field) ? String(field) : field));

/**
 * The `bond` attribute. Until the element is defined, React writes an object there as "[object Object]", and keeps
 * the object itself among the element's props.
 * @param {HTMLElement} element
 */
function bondText(element) {
  const text = element.getAttribute("bond");
  const props = text === OBJECT && Object.entries(element).find(([key]) => key.startsWith("__reactProps"))?.[1];
  return props?.bond ? toJson(props.bond) : text;
}

/** A server that renders the host's page has no elements, and only imports this one. */
const Base = globalThis.HTMLElement ?? Object;

export class BondCalculator extends Base {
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
  #hasGivenUp = false;
  /** @type {object | null} */
  #result = null;

  constructor() {
    super();
    // An adopted sheet passes a strict `style-src`, and one serves every element.
    if (!sheet) {
      sheet = new CSSStyleSheet();
      sheet.replaceSync(styles);
    }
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
    if (before === now && now !== OBJECT && !(name in SETTERS)) return;
    this.#changed.add(name);
    this.#update();
  }

  /** Gathers the changes of one task, so that no half-set calculation is shown or reported. */
  async #update() {
    if (this.#isUpdating) return;
    this.#isUpdating = true;
    this.#hasGivenUp = false;
    // This waits for the rest of the task, which may set more attributes.
    await undefined;
    this.#applyLanguageAndTheme();
    let isStarted = false;
    try {
      if (!this.isConnected) return;
      if (!this.#host?.calculator) showStarting(this.#root, languageOf(this.lang));
      const host = (this.#host ??= this.#newHost());
      const running = await code();
      const hasBond = this.hasAttribute("bond");
      const needsCode = !host.calculator || (hasBond && this.#changed.has("bond"));
      if (needsCode && !(await running.glue.Calculator.loadWidget(hasBond))) throw new Error("no code");
      // Mounting and the first commands share a task, so the default bond is never reported in between.
      const isReady = host === this.#host && !running.life.aborted && hasBond === this.hasAttribute("bond");
      const calculator = isReady && (host.calculator ?? host.mount(running, this.#state));
      if (calculator) this.#apply(calculator, running.life);
      isStarted = true;
    } catch {
      this.#state = this.#host?.calculator?.state() ?? this.#state;
      this.#host?.stop();
      this.#host = undefined;
      showFailure(this.#root, languageOf(this.lang), "failed", () => this.#update());
      this.#raise("error", { code: "cannot-start", field: "", message: failure(languageOf(this.lang), "failed") });
    } finally {
      this.#isUpdating = false;
    }
    if (isStarted && this.isConnected && !this.#hasGivenUp && (!this.#host?.calculator || this.#changed.size))
      this.#update();
  }

  /** @param {boolean} mayRestart */
  #crashed(mayRestart) {
    this.#state = this.#host?.state ?? "";
    if (this.#isLookingUp) this.#changed.add("isin");
    this.#raise("error", { code: "crashed", field: "", message: failure(languageOf(this.lang), "crashed") });
    if (mayRestart) return void this.#update();
    this.#hasGivenUp = true;
    this.#state = "";
    this.#changed = new Set(ATTRIBUTES);
    showFailure(this.#root, languageOf(this.lang), "crashed", () => this.#update());
  }

  #newHost() {
    return Object.assign(new Host(this.#root), {
      attribute: (/** @type {string} */ name) =>
        name === "lang" ? languageOf(this.lang) : (this.getAttribute(name) ?? ""),
      recall: () => undefined,
      crashed: (/** @type {boolean} */ mayRestart) => this.#crashed(mayRestart),
      blanked: () => (this.#result = null),
      answered: (/** @type {object} */ result) => this.#raise("result", result),
      /** @param {string} code @param {string} field @param {string} message */
      refused: (code, field, message) => this.#raise("error", { code, field, message }),
      lookedUp: () => {
        this.#isLookingUp = false;
        this.#pass("settlement");
      },
    });
  }

  #applyLanguageAndTheme() {
    this.#frame.lang = languageOf(this.lang);
    this.#frame.dataset.theme = this.getAttribute("theme") ?? "";
  }

  /** @param {Calculator} calculator @param {AbortSignal} life */
  #apply(calculator, life) {
    const bond = bondText(this);
    const isin = this.getAttribute("isin");
    const changed = this.#changed;
    this.#changed = new Set();
    this.#applyLanguageAndTheme();
    calculator.readAttributes();
    const isNewBond = changed.has("bond") || (bond === null && changed.has("isin"));
    if (isNewBond) {
      this.#isLookingUp =
        bond === null &&
        Boolean(isin) &&
        (this.getAttribute("iss") !== "off" || Boolean(this.getAttribute("snapshot")));
      if (bond !== null) calculator.openBond(bond);
      else if (isin) calculator.openIsin(isin);
      else calculator.openDefault();
    }
    for (const name of /** @type {const} */ (["settlement", "yield", "price"])) {
      if (isNewBond || changed.has(name)) this.#pass(name);
    }
    this.#host?.copyState();
    // What a crash kept from the form is given again, so that the earlier bond does not stand for this one.
    if (life.aborted) changed.forEach((name) => this.#changed.add(name));
  }

  /** @param {keyof typeof SETTERS} name */
  #pass(name) {
    const value = this.getAttribute(name);
    if (value !== null) this.#host?.calculator?.[SETTERS[name]](value);
  }

  /** @param {"result" | "error"} event @param {any} detail */
  #raise(event, detail) {
    if (detail.field === "isin") this.#isLookingUp = false;
    if (detail.field !== "isin" || detail.code === "unknown-isin") this.#result = event === "result" ? detail : null;
    this.dispatchEvent(new CustomEvent(`bondcalc-${event}`, { detail, bubbles: true, composed: true }));
  }
}

// Each attribute is a property too. `lang` already is, and `bond` holds an object.
for (const name of ATTRIBUTES.filter((name) => name !== "lang")) {
  Object.defineProperty(BondCalculator.prototype, name, {
    /** @this {HTMLElement} */
    get() {
      const text = name === "bond" ? bondText(this) : this.getAttribute(name);
      return name === "bond" && text ? JSON.parse(text) : text;
    },
    /** @this {HTMLElement} @param {unknown} value */
    set(value) {
      if (value === null || value === undefined) this.removeAttribute(name);
      else this.setAttribute(name, typeof value === "object" ? toJson(value) : String(value));
    },
  });
}

// Mounts the calculator in an element, and swaps in the second bundle when it is needed.
import { Host } from "./host.js";
import { listenForFiles } from "./intake.js";

/**
 * What the page or the widget gives the shell.
 * @typedef {object} Owner
 * @property {(name: string) => string} setting
 * @property {(event: string, detail?: any) => void} tell
 * @property {typeof import("./storage.js")} [storage] Only the page has it.
 */

/** Inputs whose text is no part of the form. */
const LOOSE_INPUTS = ["search", "paste"];

export class Shell {
  /** @type {Calculator | undefined} */
  #calculator;
  #hasTools = false;
  #stopped = new AbortController();
  #bundles;
  #host;

  /** @param {HTMLElement} root @param {Bundles} bundles @param {Owner} owner */
  constructor(root, bundles, owner) {
    this.root = root;
    this.#bundles = bundles;
    this.#host = new Host(this, owner, this.#stopped.signal);
    listenForFiles(root, this.#stopped.signal, (files) => this.#host.offer(files));
  }

  get hasTools() {
    return this.#hasTools;
  }

  /** Mounts a bundle, unless one as able is in place. @param {Bundle} bundle @param {string} state For the first mount. */
  use(bundle, state) {
    const isBetter = !this.#calculator || (!this.#hasTools && this.#bundles.hasTools(bundle));
    if (isBetter && !this.#stopped.signal.aborted) this.#mount(bundle, this.#calculator?.state() ?? state);
  }

  /** @param {Bundle} bundle @param {string} state */
  #mount(bundle, state) {
    const focused = /** @type {Document | ShadowRoot} */ (this.root.getRootNode()).activeElement;
    const caret = focused instanceof HTMLInputElement ? [focused.selectionStart, focused.selectionEnd] : [];
    const focusedId = focused && this.root.contains(focused) ? focused.id : "";
    const typed = LOOSE_INPUTS.map((id) => this.#find(id)?.value);
    this.#calculator?.free();
    this.root.replaceChildren();
    this.#calculator = new bundle.Calculator(this.root, this.#host, state);
    this.#hasTools = this.#bundles.hasTools(bundle);
    LOOSE_INPUTS.forEach((id, i) => {
      const input = this.#find(id);
      if (!input || !typed[i]) return;
      input.value = typed[i];
      input.dispatchEvent(new Event("input"));
    });
    const again = this.#find(focusedId);
    again?.focus({ preventScroll: true });
    if (typeof caret[0] === "number") again?.setSelectionRange(caret[0], caret[1]);
  }

  /** @param {string} id */
  #find(id) {
    return id ? /** @type {HTMLInputElement | null} */ (this.root.querySelector(`#${CSS.escape(id)}`)) : null;
  }

  /** Focuses an element once the view has caught up. @param {string} id */
  focus(id) {
    setTimeout(() => this.#find(id)?.focus());
  }

  /** The form as a link's fragment, once the calculator is mounted. */
  state() {
    return this.#calculator?.state();
  }

  /** @param {string} command @param {string} [argument] */
  run(command, argument = "") {
    this.#calculator?.run(command, argument);
  }

  /** Resolves to whether the second bundle is in place. */
  async loadTools() {
    try {
      this.use(await this.#bundles.load(true), "");
    } catch {
      this.run("notify", "tools-failed");
    }
    return this.#hasTools;
  }

  /** Unmounts, and abandons any request. */
  stop() {
    this.#stopped.abort();
    this.#calculator?.free();
    this.#calculator = undefined;
  }
}

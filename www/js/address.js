// Keeps the calculation in the URL's fragment, which no server sees.

// Safari allows 100 changes of the address in 30 seconds.
const BURST = 60;
const WINDOW_MS = 30_000;
const DELAY_MS = 800;
/** The result is drawn first. */
const DRAW_MS = 30;

export class Address {
  #host;
  /** The state that the address stands for. Until the user changes it, a bookmark stays undated. */
  #written;
  /** The fragment as this class last read or wrote it. */
  #fragment = location.hash;
  /** The next state gets an entry of its own in the history. */
  #isNewEntry = false;
  /** @type {number[]} */
  #times = [];
  #timer = 0;

  /** @param {import("./host.js").Host} host */
  constructor(host) {
    this.#host = host;
    this.#written = host.calculator?.state();
    addEventListener("hashchange", () => {
      this.#fragment = location.hash;
      host.calculator?.restore(location.hash.slice(1));
      this.#written = host.calculator?.state();
      this.#isNewEntry = false;
    });
  }

  #write() {
    // The browser changes the address before it tells of that, and a link opened in between must not be overwritten.
    if (location.hash !== this.#fragment) return;
    const link = this.#host.copyState();
    const isNewEntry = this.#isNewEntry;
    this.#isNewEntry = false;
    if (!link || !this.#host.calculator?.fitsAddress(link.length) || link === this.#written) return;
    this.#written = link;
    this.#times.push(Date.now());
    this.show(link, isNewEntry);
  }

  /** Puts a link in the address. @param {string} link */
  show(link, isNewEntry = false) {
    history[isNewEntry ? "pushState" : "replaceState"](null, "", `#${link}`);
    this.#fragment = location.hash;
  }

  changed() {
    clearTimeout(this.#timer);
    this.#times = this.#times.filter((time) => time > Date.now() - WINDOW_MS);
    const delay = this.#times.length < BURST ? DRAW_MS : DELAY_MS;
    this.#timer = window.setTimeout(() => this.#write(), this.#isNewEntry ? 0 : delay);
  }

  leaving() {
    this.#write();
    this.#isNewEntry = true;
  }
}

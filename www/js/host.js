// Everything that the calculator does outside its own element. `Host` in src/ui/host.rs says what each method is for.
import { listenForFiles } from "./intake.js";

/** How long a calculation may run before the browser gets a turn. */
const SLICE_MS = 12;
/** How long a focus waits for an element whose code is still on its way. */
const FOCUS_WAIT_MS = 5_000;

/** The inputs are copied once the result is drawn. */
const COPY_MS = 30;
/** A crash this soon after a start comes from the inputs themselves, so it is not met with restarts for ever. */
const SOON_MS = 1_500;
const MOST_RESTARTS = 2;

/** @typedef {{ id: string, bytes: Promise<Uint8Array[] | undefined> }} Files */

/** Lets the browser do its waiting tasks. A message, unlike a timer, is not slowed down in a background tab. */
async function nextTask() {
  const { port1, port2 } = new MessageChannel();
  await new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(0);
  });
  port1.close();
}

/** What the page and the widget share. Each adds its own. */
export class Host {
  /** @type {Calculator | undefined} */
  calculator;
  /** The inputs as they last were while all was well. */
  state = "";
  /** Called once the figures are cleared. @type {(mayRestart: boolean) => void} */
  crashed = () => {};
  #hasCrashed = false;
  #earlyCrashes = 0;
  #copying = 0;
  /** The id of the files that were last read, and of those that a crash is blamed on. */
  #lastRead = "";
  #blamed = "";
  #stopped = new AbortController();
  #resumedAt = 0;
  /** Files that came before the calculator did. @type {Blob[] | undefined} */
  #early;
  /** @type {Files | undefined} */
  #offered;
  /** @type {Files | undefined} */
  #kept;
  /** @type {MutationObserver | undefined} */
  #focusing;

  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
    listenForFiles(root, this.#stopped.signal, (files) => this.#offer(files));
  }

  /** Undefined if it crashes at once. @param {Running} running @param {string} state */
  mount({ glue, life }, state) {
    const startedAt = performance.now();
    life.addEventListener("abort", () => this.#clear(startedAt), { signal: this.#stopped.signal });
    this.root.replaceChildren();
    this.state = state;
    const calculator = new glue.Calculator(this.root, this, state);
    if (life.aborted) return undefined;
    this.calculator = calculator;
    if (this.#hasCrashed) calculator.recovered();
    if (this.#early) this.#offer(this.#early);
    return this.calculator;
  }

  /** @param {number} startedAt */
  #clear(startedAt) {
    this.calculator = this.#offered = this.#kept = undefined;
    this.root.replaceChildren();
    this.#hasCrashed = true;
    this.#blamed = this.#lastRead;
    this.#earlyCrashes = performance.now() - startedAt < SOON_MS ? this.#earlyCrashes + 1 : 0;
    this.crashed(this.#earlyCrashes <= MOST_RESTARTS);
  }

  /** Keeps the inputs for a restart after a crash, and returns them as a link's fragment. */
  copyState() {
    clearTimeout(this.#copying);
    const state = this.calculator?.state();
    // Writing the state may itself have crashed the calculator.
    if (!state || !this.calculator) return undefined;
    this.state = state;
    return state;
  }

  changed() {
    clearTimeout(this.#copying);
    this.#copying = window.setTimeout(() => this.copyState(), COPY_MS);
  }

  /** Unmounts, and abandons any request. */
  stop() {
    this.#stopped.abort();
    this.calculator?.free();
    this.calculator = undefined;
  }

  leaving() {}

  /** @param {string} id */
  focus(id) {
    const waiting = new MutationObserver(() => attempt());
    const attempt = () => {
      const element = this.root.querySelector(`#${CSS.escape(id)}`);
      if (!(element instanceof HTMLElement)) return;
      waiting.disconnect();
      element.focus();
    };
    this.#focusing?.disconnect();
    this.#focusing = waiting;
    waiting.observe(this.root, { childList: true, subtree: true });
    setTimeout(() => waiting.disconnect(), FOCUS_WAIT_MS);
    queueMicrotask(attempt);
  }

  /** @param {Blob[]} files */
  #offer(files) {
    this.#early = this.calculator ? undefined : files;
    if (!this.calculator?.admits(files.reduce((sum, file) => sum + file.size, 0))) return;
    const bytes = Promise.all(files.map(async (file) => new Uint8Array(await file.arrayBuffer()))).catch(
      () => undefined,
    );
    this.#offered = { id: `f${Date.now().toString(36)}${Math.random().toString(36).slice(2, 6)}`, bytes };
    this.copyState();
    this.calculator?.openFiles(this.#offered.id);
  }

  /** @param {string} text */
  paste(text) {
    this.#offer([new Blob([text])]);
  }

  /** @param {string} id */
  async files(id) {
    if (id === this.#blamed) return undefined;
    this.#lastRead = id;
    return [this.#offered, this.#kept].find((files) => files?.id === id)?.bytes ?? this.storedFiles(id);
  }

  /** @type {(id: string) => Promise<Uint8Array[] | undefined>} */
  storedFiles = async () => undefined;

  /** @param {string} id */
  async keepFiles(id) {
    if (this.#offered?.id === id) this.#kept = this.#offered;
  }

  /** @param {string} url @param {number} patienceSeconds */
  async fetch(url, patienceSeconds) {
    const request = new AbortController();
    const abort = () => request.abort();
    const timer = setTimeout(abort, patienceSeconds * 1000);
    this.#stopped.signal.addEventListener("abort", abort);
    try {
      const reply = await fetch(url, {
        signal: request.signal,
        cache: "no-cache",
        credentials: "omit",
        referrerPolicy: "no-referrer",
      });
      return reply.ok ? new Uint8Array(await reply.arrayBuffer()) : Promise.reject("refused");
    } catch {
      return Promise.reject(request.signal.aborted ? "slow" : "failed");
    } finally {
      clearTimeout(timer);
      this.#stopped.signal.removeEventListener("abort", abort);
    }
  }

  async pause() {
    if (performance.now() - this.#resumedAt < SLICE_MS) return;
    // Timers that fell due during the work join the queue behind the first message, so they run before the second.
    await nextTask();
    await nextTask();
    this.#resumedAt = performance.now();
  }

  /** @param {string} name @param {Uint8Array<ArrayBuffer>} bytes */
  download(name, bytes) {
    const href = URL.createObjectURL(new Blob([bytes]));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
}

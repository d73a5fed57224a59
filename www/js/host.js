// Everything that the calculator does outside its own element: `Host` in src/ui/host.rs.

const PATIENCE_MS = 15_000;
/** How long a calculation may run before the browser gets a turn. */
const SLICE_MS = 12;
const MAX_BYTES = 40 * 2 ** 20;

/** @typedef {{ id: string, bytes: Promise<Uint8Array[] | undefined> }} Files */

export class Host {
  #shell;
  #owner;
  #stopped;
  #resumedAt = 0;
  /** @type {Files | undefined} */
  #offered;
  /** @type {Files | undefined} */
  #kept;

  /** @param {import("./shell.js").Shell} shell @param {import("./shell.js").Owner} owner @param {AbortSignal} stopped */
  constructor(shell, owner, stopped) {
    this.#shell = shell;
    this.#owner = owner;
    this.#stopped = stopped;
  }

  /** @param {string} name */
  setting(name) {
    const value = this.#owner.setting(name);
    return name === "iss" && value === "off" ? "" : value;
  }

  /** @param {string} event @param {any} detail */
  tell(event, detail) {
    if (event === "focus") this.#shell.focus(detail);
    else if (event === "pasted") this.offer([new Blob([detail])]);
    else this.#owner.tell(event, detail);
  }

  /** @param {string} command @param {string} argument */
  async ask(command, argument) {
    if (await this.#shell.loadTools()) this.#shell.run(command, argument);
  }

  /** Hands over the files of a drop, pick or paste. @param {Blob[]} files */
  offer(files) {
    if (files.reduce((sum, file) => sum + file.size, 0) > MAX_BYTES) return this.#shell.run("notify", "file-too-large");
    const bytes = Promise.all(files.map(async (file) => new Uint8Array(await file.arrayBuffer()))).catch(
      () => undefined,
    );
    this.#offered = { id: `f${Date.now().toString(36)}${Math.random().toString(36).slice(2, 6)}`, bytes };
    this.ask("files", this.#offered.id);
  }

  /** @param {string} id */
  async files(id) {
    const held = [this.#offered, this.#kept].find((files) => files?.id === id);
    return held ? held.bytes : this.#owner.storage?.keptFiles(id).catch(() => undefined);
  }

  /** @param {string} id */
  async keepFiles(id) {
    this.#kept = this.#offered;
    const bytes = await this.files(id);
    if (bytes) this.#owner.storage?.keepFiles(id, bytes).catch(() => this.#shell.run("notify", "files-not-kept"));
  }

  /** Rejects with the key of a message. @param {string} url */
  async fetch(url) {
    const request = new AbortController();
    const abort = () => request.abort();
    const timer = setTimeout(abort, PATIENCE_MS);
    this.#stopped.addEventListener("abort", abort);
    try {
      const reply = await fetch(url, { signal: request.signal, credentials: "omit", referrerPolicy: "no-referrer" });
      return reply.ok ? new Uint8Array(await reply.arrayBuffer()) : Promise.reject("iss-refused");
    } catch {
      return Promise.reject(request.signal.aborted ? "iss-slow" : "iss-failed");
    } finally {
      clearTimeout(timer);
      this.#stopped.removeEventListener("abort", abort);
    }
  }

  async pause() {
    if (performance.now() - this.#resumedAt < SLICE_MS) return;
    // A message, unlike a timer, is not slowed down in a background tab.
    const { port1, port2 } = new MessageChannel();
    await new Promise((resolve) => {
      port1.onmessage = resolve;
      port2.postMessage(0);
    });
    port1.close();
    this.#resumedAt = performance.now();
  }

  /** @param {string} name @param {Uint8Array<ArrayBuffer>} bytes */
  download(name, bytes) {
    const href = URL.createObjectURL(new Blob([bytes]));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  saved() {
    return this.#owner.storage?.saved() ?? [];
  }

  /** @param {string} record */
  save(record) {
    this.#owner.storage?.save(record);
  }

  /** @param {string} key */
  forget(key) {
    this.#owner.storage?.forget(key);
  }
}

// The calculator as a page of its own, with an address and storage.
import { Address } from "./address.js";
import { Host } from "./host.js";
import { hostsSetting } from "./meta.js";
import * as storage from "./storage.js";
import { languageOf, showFailure, showStarting } from "./texts.js";

/** What only the hosted page has. @typedef {{ offlineFile?: string, update?: () => void }} Hosting */

class PageHost extends Host {
  isPage = true;
  recall = storage.recall;
  remember = storage.remember;
  saved = storage.saved;
  record = storage.record;
  save = storage.save;
  forget = storage.forget;
  storedFiles = (/** @type {string} */ id) => storage.keptFiles(id).catch(() => undefined);
  persists = storage.persists;
  /** @type {Address | undefined} */
  address;

  get language() {
    return languageOf(storage.recall("lang"));
  }

  /** @param {string} name */
  attribute(name) {
    return name === "lang" ? this.language : hostsSetting(name);
  }

  /** @param {string} language @param {string} title */
  entitle(language, title) {
    document.documentElement.lang = language;
    document.title = title;
  }

  changed() {
    // The address is written first. That copies the inputs too, so the host's own copy is then called off.
    this.address?.changed();
    super.changed();
  }

  leaving() {
    this.address?.leaving();
  }

  print() {
    setTimeout(print);
  }

  /** @param {string} fragment */
  async copyLink(fragment) {
    this.address?.show(fragment);
    await navigator.clipboard.writeText(location.href);
  }

  /** @param {string} id */
  async keepFiles(id) {
    await super.keepFiles(id);
    const bytes = await this.files(id);
    if (bytes) await storage.keepFiles(id, bytes);
  }
}

/** Resolves once the calculator has started, on whatever try. @param {Code} code @param {Hosting} [hosting] */
export async function startPage(code, hosting) {
  const root = /** @type {HTMLElement} */ (document.getElementById("calculator"));
  const host = Object.assign(new PageHost(root), hosting);
  /** @param {"failed" | "crashed"} why */
  const askToRetry = (why) => new Promise((retry) => showFailure(root, host.language, why, () => retry(undefined)));
  /** @param {string} state */
  async function start(state) {
    let running;
    while (!running) {
      showStarting(root, host.language);
      running = await code().catch(console.error);
      if (!running) await askToRetry("failed");
    }
    host.mount(running, state);
  }
  // Inputs that crash every start are given up. They stay in the history.
  host.crashed = (mayRestart) => void (mayRestart ? start(host.state) : askToRetry("crashed").then(() => start("")));
  await start(location.hash.slice(1));
  host.address = new Address(host);
  addEventListener("storage", ({ key }) => {
    if (storage.isRecord(key)) host.calculator?.savedElsewhere();
  });
  return host;
}

// The calculator as a page of its own, with an address and storage.
import { Address } from "./address.js";
import { Host } from "./host.js";
import { hostsIss } from "./meta.js";
import * as storage from "./storage.js";
import { languageOf, showFailure, showStarting } from "./texts.js";

/** What only the hosted page has. @typedef {{ offlineFile?: string, update?: () => void }} Hosting */

class PageHost extends Host {
  isPage = true;
  recall = storage.recall;
  remember = storage.remember;
  saved = storage.saved;
  save = storage.save;
  forget = storage.forget;
  persists = storage.persists;
  /** @type {Address | undefined} */
  address;

  /** @param {string} name */
  attribute(name) {
    return { lang: languageOf(storage.recall("lang")), iss: hostsIss() }[name] ?? "";
  }

  /** @param {string} language @param {string} title */
  entitle(language, title) {
    document.documentElement.lang = language;
    document.title = title;
  }

  changed() {
    this.address?.changed();
  }

  leaving() {
    this.address?.leaving();
  }

  print() {
    setTimeout(print);
  }

  /** @param {string} fragment */
  async copyLink(fragment) {
    history.replaceState(null, "", `#${fragment}`);
    await navigator.clipboard.writeText(location.href);
  }

  /** @param {string} id */
  async files(id) {
    return (await super.files(id)) ?? storage.keptFiles(id).catch(() => undefined);
  }

  /** @param {string} id */
  async keepFiles(id) {
    await super.keepFiles(id);
    const bytes = await super.files(id);
    if (bytes) await storage.keepFiles(id, bytes);
  }
}

/** Resolves once the calculator has started, on whatever try. @param {Code} code @param {Hosting} [hosting] */
export async function startPage(code, hosting) {
  const root = /** @type {HTMLElement} */ (document.getElementById("calculator"));
  const host = Object.assign(new PageHost(root), hosting);
  const language = languageOf(storage.recall("lang"));
  let glue;
  while (!glue) {
    showStarting(root, language);
    glue = await code().catch(console.error);
    if (!glue) await new Promise((retry) => showFailure(root, language, () => retry(undefined)));
  }
  const calculator = host.mount(glue, location.hash.slice(1));
  host.address = new Address(calculator);
  addEventListener("storage", ({ key }) => {
    if (storage.isRecord(key)) calculator.savedElsewhere();
  });
  return calculator;
}

// The page's frame: its language, and the look-up settings. They are never read from a link.
import { TEXTS, languageOf } from "./texts.js";

/** @param {string} id */
const element = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));

/** @param {string} name */
function recall(name) {
  try {
    return localStorage.getItem(`bondcalc:${name}`);
  } catch {
    return null;
  }
}

/** @param {string} name @param {string} value @returns {boolean} Whether it will outlive a reload. */
function remember(name, value) {
  try {
    localStorage.setItem(`bondcalc:${name}`, value);
    return true;
  } catch {
    return false;
  }
}

/** The address that whoever hosts the page has set. */
export const hostsIss = () => document.querySelector('meta[name="bondcalc-iss"]')?.getAttribute("content") || "off";

/** @param {() => void} changed */
export function pageSettings(changed) {
  const [toggle, isOn, address, problem] = ["language", "iss-on", "iss-address", "iss-problem"].map(element);
  const settings = { lang: /** @type {"ru" | "en"} */ (languageOf(recall("lang"))), iss: "off" };

  function showLanguage() {
    document.documentElement.lang = settings.lang;
    document.title = `bondcalc — ${TEXTS[settings.lang].title.toLowerCase()}`;
    toggle.lang = settings.lang === "ru" ? "en" : "ru";
    for (const holder of document.querySelectorAll("[data-text]")) {
      holder.textContent = TEXTS[settings.lang][holder.getAttribute("data-text") ?? ""];
    }
  }

  function readIss() {
    const typed = address.value.trim();
    const isValid = !typed || /^https?:\/\/[^\s/]/i.test(typed);
    settings.iss = hostsIss() !== "off" && isOn.checked && isValid ? typed || hostsIss() : "off";
    return isValid;
  }

  toggle.addEventListener("click", () => {
    settings.lang = settings.lang === "ru" ? "en" : "ru";
    remember("lang", settings.lang);
    showLanguage();
    changed();
  });
  element("settings").addEventListener("change", () => {
    const isValid = readIss();
    const isKept = remember("iss", address.value) && remember("look-up", isOn.checked ? "on" : "off");
    problem.textContent = isValid && isKept ? "" : TEXTS[settings.lang][isValid ? "not-remembered" : "iss-bad-address"];
    changed();
  });

  element("settings").hidden = hostsIss() === "off";
  Object.assign(address, { placeholder: hostsIss(), value: recall("iss") ?? "" });
  isOn.checked = recall("look-up") !== "off";
  readIss();
  showLanguage();
  return settings;
}

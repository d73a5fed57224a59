// What must be said before the wasm starts, or when it cannot. Every other text is in src/ui/locales.

const TEXTS = {
  ru: {
    starting: "Загружаем калькулятор…",
    failed:
      "Калькулятор не запустился: не загрузился или отключён WebAssembly. " +
      "Проверьте связь или откройте страницу в свежем браузере.",
    crashed: "Калькулятору не хватило памяти, или произошёл сбой.",
    retry: "Повторить",
  },
  en: {
    starting: "Loading the calculator…",
    failed:
      "The calculator could not start: WebAssembly did not load or is turned off. " +
      "Check the connection, or use a current browser.",
    crashed: "The calculator ran out of memory, or failed.",
    retry: "Try again",
  },
};

/** @param {string | null | undefined} code */
export const languageOf = (code) => (code?.toLowerCase().startsWith("en") ? "en" : "ru");

/** @param {HTMLElement} root @param {"status" | "alert"} role @param {string} textContent */
function showCard(root, role, textContent) {
  const card = Object.assign(document.createElement("div"), { className: "card starting" });
  card.setAttribute("role", role);
  card.append(Object.assign(document.createElement("p"), { textContent }));
  root.replaceChildren(card);
  return card;
}

/** @param {HTMLElement} root @param {"ru" | "en"} language */
export function showStarting(root, language) {
  showCard(root, "status", TEXTS[language].starting);
}

/** @param {"ru" | "en"} language @param {"failed" | "crashed"} why */
export const failure = (language, why) => TEXTS[language][why];

/**
 * @param {HTMLElement} root
 * @param {"ru" | "en"} language
 * @param {"failed" | "crashed"} why
 * @param {() => void} retry
 */
export function showFailure(root, language, why, retry) {
  const button = Object.assign(document.createElement("button"), {
    textContent: TEXTS[language].retry,
    onclick: retry,
  });
  showCard(root, "alert", failure(language, why)).append(button);
}

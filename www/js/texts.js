// What must be said before the wasm starts, or when it cannot. Every other text is in src/ui/locales.

const TEXTS = {
  ru: {
    starting: "Загружаем калькулятор…",
    failed:
      "Калькулятор не запустился: не загрузился или отключён WebAssembly. Проверьте связь или откройте страницу в свежем браузере.",
    retry: "Повторить",
  },
  en: {
    starting: "Loading the calculator…",
    failed:
      "The calculator could not start: WebAssembly did not load or is turned off. Check the connection, or use a current browser.",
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

/** @param {HTMLElement} root @param {"ru" | "en"} language @param {() => void} retry @returns {string} The message. */
export function showFailure(root, language, retry) {
  const { failed, retry: textContent } = TEXTS[language];
  showCard(root, "alert", failed).append(
    Object.assign(document.createElement("button"), { textContent, onclick: retry }),
  );
  return failed;
}

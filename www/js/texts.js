// The few texts that are needed outside wasm, or before it starts.

/** @type {Record<"ru" | "en", Record<string, string>>} */
export const TEXTS = {
  ru: {
    title: "Калькулятор облигаций",
    "other-language": "English",
    starting: "Загружаем калькулятор…",
    "cannot-start":
      "Калькулятор не запустился: не загрузился или отключён WebAssembly. Проверьте связь и обновите страницу или откройте её в свежем браузере.",
    update: "Готова новая версия. Расчёт сохранится.",
    "update-now": "Обновить",
    "offline-file": "Скачать одним файлом для работы без сети",
    settings: "Поиск на бирже",
    "iss-on": "Разрешить запросы к бирже по кнопке «Найти»",
    "iss-address": "Адрес ISS или его зеркала",
    "iss-bad-address": "Адрес должен начинаться с https:// или http://.",
    "not-remembered": "Браузер не даёт запомнить настройку: она действует до перезагрузки.",
  },
  en: {
    title: "Bond calculator",
    "other-language": "Русский",
    starting: "Loading the calculator…",
    "cannot-start":
      "The calculator could not start: WebAssembly did not load or is turned off. Check the connection and reload, or use a current browser.",
    update: "A new version is ready. Your calculation will be kept.",
    "update-now": "Update",
    "offline-file": "Download as one file for offline use",
    settings: "Look-up at the exchange",
    "iss-on": "Allow requests to the exchange when I press “Look up”",
    "iss-address": "Address of ISS or a mirror",
    "iss-bad-address": "The address must start with https:// or http://.",
    "not-remembered": "The browser will not remember this setting, so it lasts until a reload.",
  },
};

/** @param {string | null | undefined} code */
export const languageOf = (code) => (code?.toLowerCase().startsWith("en") ? "en" : "ru");

/** Puts a message in place of the calculator. @param {HTMLElement} root @param {"ru" | "en"} language @param {string} key */
export function showInstead(root, language, key) {
  const message = Object.assign(document.createElement("div"), {
    className: "card starting",
    textContent: TEXTS[language][key],
  });
  message.setAttribute("role", key === "starting" ? "status" : "alert");
  message.dataset.text = key;
  root.replaceChildren(message);
}

// Inside frame.html: a widget that talks only to the parent origin that its address names.
import { hostsIss } from "../meta.js";

// `iss` is not among them: no link or message can change where look-ups go.
const SETTABLE = ["isin", "bond", "price", "yield", "settlement", "lang", "theme", "view"];

const query = new URLSearchParams(location.search);
const origin = /^https?:\/\/[^/]+$/.exec(query.get("origin") ?? "")?.[0];
const widget = document.createElement("bond-calculator");

/** @param {Record<string, unknown>} values */
function set(values) {
  for (const name of SETTABLE.filter((name) => name in values)) Reflect.set(widget, name, values[name]);
  document.documentElement.lang = widget.lang || "ru";
}

/** @param {string} type @param {unknown} detail */
function post(type, detail) {
  if (origin) parent.postMessage({ type, detail }, origin);
}

const postHeight = () => post("bondcalc-height", Math.ceil(document.body.getBoundingClientRect().height));

for (const type of ["bondcalc-result", "bondcalc-error"]) {
  widget.addEventListener(type, (event) => post(type, /** @type {CustomEvent} */ (event).detail));
}
addEventListener("message", (event) => {
  if (event.source !== parent || event.origin !== origin || event.data?.type !== "bondcalc-set") return;
  set(Object(event.data.detail));
  postHeight();
});
widget.setAttribute("iss", hostsIss());
set(Object.fromEntries(query));
document.querySelector("main")?.append(widget);
new ResizeObserver(postHeight).observe(document.body);

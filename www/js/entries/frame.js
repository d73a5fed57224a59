// Inside frame.html: a widget that talks only to the parent origin that its address names.
import { INPUTS, SOURCES } from "../attributes.js";
import { hostsSetting } from "../meta.js";

const query = new URLSearchParams(location.search);
const given = query.get("origin") ?? "";
const origin = /^https?:/i.test(given) && URL.canParse(given) ? new URL(given).origin : undefined;
const widget = document.createElement("bond-calculator");

/** @param {Record<string, unknown>} values */
function set(values) {
  for (const name of INPUTS.filter((name) => name in values)) Reflect.set(widget, name, values[name]);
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
for (const name of SOURCES) widget.setAttribute(name, hostsSetting(name));
// Any other parent would get no messages, and never know why.
const parentOrigin = location.ancestorOrigins?.[0];
if (parent !== window && (!origin || (parentOrigin && parentOrigin !== origin))) {
  const textContent =
    `bondcalc: origin=${given} must be the origin of the page around this frame, ` + `such as https://broker.example.`;
  console.error(textContent);
  if (given) document.body.prepend(Object.assign(document.createElement("p"), { textContent }));
}
set(Object.fromEntries(query));
document.querySelector("main")?.append(widget);
new ResizeObserver(postHeight).observe(document.body);

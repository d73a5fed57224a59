// The example broker's page: a form that sets the widget and writes its snippet.

const form = /** @type {HTMLFormElement} */ (document.querySelector("form"));
const widget = /** @type {HTMLElement} */ (document.querySelector("bond-calculator"));

/** @param {string} id @param {string} text */
function show(id, text) {
  /** @type {HTMLElement} */ (document.getElementById(id)).textContent = text;
}

/** @param {string} text */
const quoted = (text) => `"${text.replaceAll("&", "&amp;").replaceAll('"', "&quot;").replaceAll("<", "&lt;")}"`;

function configure() {
  const { accent, font, ...values } = Object.fromEntries(
    [...new FormData(form)].map(([name, value]) => [name, String(value).trim()]),
  );
  for (const [name, value] of Object.entries(values)) {
    if (!value) widget.removeAttribute(name);
    else if (widget.getAttribute(name) !== value) widget.setAttribute(name, value);
  }
  const styles = Object.entries({ "--bondcalc-accent": accent, "--bondcalc-font": font });
  for (const [name, value] of styles) widget.style.setProperty(name, value);
  const style = styles.flatMap(([name, value]) => (value ? [`${name}: ${value}`] : [])).join("; ");
  const given = Object.entries(values).filter(([, value]) => value);
  const attributes = [...given, ...(style ? [["style", style]] : [])]
    .map(([name, value]) => ` ${name}=${quoted(value)}`)
    .join("");
  const script = (/** @type {string} */ name) =>
    `<script type="module" src=${quoted(new URL(name, location.href).href)}></script>`;
  show("snippet", `${script("widget.js")}\n<bond-calculator${attributes}></bond-calculator>`);

  const query = new URLSearchParams([
    ["origin", "https://broker.example"],
    ...given.filter(([name]) => name !== "iss"),
  ]);
  const source = quoted(`${new URL("frame.html", location.href)}?${query}`);
  show(
    "frame-snippet",
    `<script defer src=${quoted(new URL("embed.js", location.href).href)}></script>\n` +
      `<iframe data-bondcalc title="bondcalc" width="100%" src=${source}></iframe>`,
  );
}

widget.addEventListener("bondcalc-result", (event) =>
  show("event", `yield: ${/** @type {CustomEvent} */ (event).detail.yield ?? "—"}`),
);
widget.addEventListener("bondcalc-error", (event) => show("event", /** @type {CustomEvent} */ (event).detail.message));
form.addEventListener("change", configure);
form.addEventListener("submit", (event) => event.preventDefault());
configure();

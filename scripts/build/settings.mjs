// The settings that whoever hosts the page gives it, each in a `<meta name="bondcalc-NAME">`.

/**
 * Fills in each of these settings that the page leaves blank.
 * @param {string} html
 * @param {Record<string, string>} settings
 */
export function withSettings(html, settings) {
  return html.replace(/(?<=name="bondcalc-(\w+)" content=")(?=")/g, (_, name) => encodeURI(settings[name] ?? ""));
}

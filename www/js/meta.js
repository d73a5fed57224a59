/** What whoever hosts the page has set in `<meta name="bondcalc-NAME">`. @param {string} name */
export const hostsSetting = (name) =>
  document.querySelector(`meta[name="bondcalc-${name}"]`)?.getAttribute("content") ?? (name === "iss" ? "off" : "");

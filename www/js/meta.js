/** The address for look-ups that whoever hosts the page has set: "off", or blank for the exchange's own. */
export const hostsIss = () => document.querySelector('meta[name="bondcalc-iss"]')?.getAttribute("content") ?? "off";

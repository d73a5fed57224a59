// Turns a caller's values into the JSON text that crosses to wasm.

/** @param {string} code @param {string} field @param {string} message */
export function refusal(code, field, message) {
  return Object.assign(new Error(message), { code, field });
}

/**
 * A copy without nulls, which mean "absent". JSON would write NaN as null too, so it is refused here.
 * @param {any} value
 * @param {string} path
 * @returns {unknown}
 */
function withoutNulls(value, path) {
  if (typeof value === "number" && !Number.isFinite(value)) {
    throw refusal("bad-number", path, `${path}: ${value} is not a finite number.`);
  }
  if (Array.isArray(value)) return value.map((item, i) => withoutNulls(item, `${path}[${i}]`));
  if (typeof value !== "object" || value === null || value.toJSON) return value;
  const present = Object.entries(value).filter(([, field]) => field !== null);
  return Object.fromEntries(present.map(([key, field]) => [key, withoutNulls(field, path ? `${path}.${key}` : key)]));
}

/** @param {unknown} value @param {string} [path] The argument's name in an error. @returns {string} */
export function toJson(value, path = "") {
  let text;
  try {
    text = JSON.stringify(value) ?? "null";
  } catch (error) {
    throw refusal("wrong-type", path, `The value is not plain data: ${/** @type {Error} */ (error).message}`);
  }
  return text.includes("null") ? (JSON.stringify(withoutNulls(value, path)) ?? text) : text;
}

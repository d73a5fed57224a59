// Starts the wasm once, however many calculators use it.

/** A failed start may be tried again. @param {Glue} glue @param {() => Promise<ArrayBuffer>} bytes @returns {Code} */
export function startedOnce(glue, bytes) {
  /** @type {Promise<Glue> | undefined} */
  let starting;
  const start = async () => {
    try {
      await glue.default({ module_or_path: await bytes() });
      return glue;
    } catch (error) {
      starting = undefined;
      throw error;
    }
  };
  return () => (starting ??= start());
}

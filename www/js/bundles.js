// Loads the wasm bundles: the small first one, and the one with every tool when something needs it.

/** @typedef {{ glue: Bundle, wasm: () => unknown }} Source */

/** A failed load may be tried again. @param {Source} source */
function once({ glue, wasm }) {
  /** @type {Promise<Bundle> | undefined} */
  let loading;
  const start = async () => {
    try {
      await glue.default({ module_or_path: await wasm() });
      return glue;
    } catch (error) {
      loading = undefined;
      throw error;
    }
  };
  return () => (loading ??= start());
}

/** @param {Source} tools @param {Source} [first] @returns {Bundles} */
export function bundles(tools, first) {
  const loadTools = once(tools);
  const loadFirst = first ? once(first) : loadTools;
  let hasLoadedTools = false;
  return {
    async load(withTools) {
      const bundle = await (withTools || hasLoadedTools ? loadTools() : loadFirst());
      hasLoadedTools ||= bundle === tools.glue;
      return bundle;
    },
    hasTools: (bundle) => bundle === tools.glue,
  };
}

// Turns a drop, a picked file or a pasted table into files.

/**
 * Whether the text is several lines with separators: a table, and not one value copied from a cell.
 * @param {string} text
 */
const isTable = (text) => /[\t;,{<].*[\r\n]+.*\S/s.test(text.slice(0, 100_000));

/** @param {HTMLElement} root @param {AbortSignal} signal @param {(files: Blob[]) => void} offer */
export function listenForFiles(root, signal, offer) {
  // The page is all the calculator's; a widget listens only inside itself.
  const area = root.getRootNode() === document ? document.documentElement : root;
  /** @template {keyof HTMLElementEventMap} K @param {K} type @param {(event: HTMLElementEventMap[K]) => void} handle */
  const on = (type, handle) => area.addEventListener(type, handle, { signal });

  on("change", ({ target }) => {
    if (!(target instanceof HTMLInputElement) || !target.files?.length) return;
    offer([...target.files]);
    target.value = "";
  });
  on("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    root.classList.add("dropping");
  });
  on("dragleave", () => root.classList.remove("dropping"));
  on("drop", (event) => {
    root.classList.remove("dropping");
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    offer([...event.dataTransfer.files]);
  });
  on("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const html = event.clipboardData?.getData("text/html") ?? "";
    // Only HTML keeps a table's merged and empty cells in their places.
    const isMarkedUp = /<tr[\s>][^]*<tr[\s>]/i.test(html);
    const box = event.target instanceof HTMLTextAreaElement ? event.target : undefined;
    // A text box takes what fits in it and in a link.
    if (box && text.length < 200_000 && !(isMarkedUp && box.id === "paste")) return;
    /** @type {Blob[]} */
    let files = [];
    if (isMarkedUp) files = [new Blob([html])];
    else if (isTable(text)) files = [new Blob([text])];
    else if (!text) files = [...(event.clipboardData?.files ?? [])];
    if (!files.length) return;
    event.preventDefault();
    offer(files);
  });
}

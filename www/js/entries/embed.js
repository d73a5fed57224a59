// embed.js, for the host of frame.html: sizes each <iframe data-bondcalc> and repeats its events on it.

const embedded = () => /** @type {HTMLIFrameElement[]} */ ([...document.querySelectorAll("iframe[data-bondcalc]")]);

addEventListener("message", ({ source, origin, data }) => {
  const frame = embedded().find((frame) => frame.contentWindow === source && new URL(frame.src).origin === origin);
  if (!frame) return;
  if (data?.type === "bondcalc-height") frame.style.height = `${Number(data.detail)}px`;
  if (["bondcalc-result", "bondcalc-error"].includes(data?.type)) {
    frame.dispatchEvent(new CustomEvent(data.type, { detail: data.detail, bubbles: true }));
  }
});

// A frame that loaded before this script answers an empty change with its height.
for (const frame of embedded()) frame.contentWindow?.postMessage({ type: "bondcalc-set", detail: {} }, "*");

// Hands a message from Python to streamlit.js, which may not have loaded yet.

/** @param {{data: Uint8Array}} component */
export default function passMessage({ data }) {
  const app = /** @type {{mmsMessages?: object[]}} */ (globalThis);
  app.mmsMessages ??= [];
  app.mmsMessages.push(JSON.parse(new TextDecoder().decode(data)));
  dispatchEvent(new Event("mms-message"));
}
